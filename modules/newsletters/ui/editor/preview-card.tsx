import { type ReactNode, useState } from 'react';
import { type Row, t } from '@/lib/shared';
import { Alert } from '@/lib/ui/alert';
import { Card } from '@/lib/ui/card';
import { firstCauseOf } from '@/lib/ui/causes';
import { rich } from '@/lib/ui/rich';
import { Skeleton } from '@/lib/ui/skeleton';
import { Tab, TabList, TabPanel, Tabs } from '@/lib/ui/tabs';
import { useRead } from '@/lib/ui/use-read';
import type { Preview } from '../../outputs';

const WIDTHS = { Desktop: 680, Phone: 375 };
const HEIGHT = 512;

/** A broadcast, as the preview takes it. */
export function draftOf({ id, listId, templateId, subject, markdown }: Partial<Row>): string {
  return JSON.stringify({
    broadcastId: id || undefined,
    listId: listId || null,
    templateId: templateId || null,
    subject: subject ?? '',
    markdown: markdown ?? '',
  });
}

export function PreviewCard({
  draft,
  isEditing,
}: {
  draft: string;
  isEditing?: boolean;
}): ReactNode {
  const { data: preview, error } = useRead('newsletters.broadcasts.preview', JSON.parse(draft), {
    keepPreviousData: true,
  });

  return (
    <div className="flex min-w-0 flex-col gap-3 xl:sticky xl:top-16">
      {error && <Alert tone="danger">{firstCauseOf(error)}</Alert>}
      {isEditing &&
        preview?.problems.map((problem) => (
          <Alert key={problem} tone="warning">
            {problem}
          </Alert>
        ))}
      <Card
        flush
        title={t('Preview')}
        description={
          preview?.subject ? <span translate="no">{preview.subject}</span> : t('No subject yet')
        }
      >
        {preview ? <Parts preview={preview} /> : !error && <Skeleton className="m-4 h-64" />}
      </Card>
      {isEditing && preview && (
        <p className="flex flex-wrap items-center gap-1.5 text-muted text-xs">
          {t('Variables:')}
          {preview.variables.map((name) => (
            <Variable key={name} text={name} />
          ))}
          <span>
            {rich('With a fallback: {example}', { example: <Variable text="name|friend" /> })}
          </span>
        </p>
      )}
    </div>
  );
}

function Variable({ text }: { text: string }): ReactNode {
  return (
    <code
      dir="ltr"
      className="wrap-anywhere rounded bg-subtle px-1.5 py-0.5 text-ink"
    >{`{{${text}}}`}</code>
  );
}

function Parts({ preview: { html, text } }: { preview: Preview }): ReactNode {
  return (
    <Tabs defaultValue="Desktop">
      <TabList aria-label={t('Preview')} className="px-4">
        <Tab value="Desktop">{t('Desktop')}</Tab>
        <Tab value="Phone">{t('Phone', undefined, 'device')}</Tab>
        <Tab value="text">{t('Plain text')}</Tab>
      </TabList>
      {Object.entries(WIDTHS).map(([device, width]) => (
        <TabPanel key={device} value={device} className="pt-0!">
          <Frame html={html} width={width} />
        </TabPanel>
      ))}
      <TabPanel value="text" className="wrap-anywhere whitespace-pre-wrap p-4!">
        <div dir="auto" translate="no">
          {text}
        </div>
      </TabPanel>
    </Tabs>
  );
}

/** Laid out at the device's width, and scaled down where there is less room. */
function Frame({ html, width }: { html: string; width: number }): ReactNode {
  const [room, setRoom] = useState(width);
  const scale = Math.min(1, room / width);

  function measure(box: HTMLDivElement): () => void {
    const observer = new ResizeObserver(() => setRoom(box.clientWidth || width));
    observer.observe(box);
    return () => observer.disconnect();
  }

  return (
    <div
      ref={measure}
      className="flex justify-center overflow-hidden rounded-b-lg bg-subtle"
      style={{ height: HEIGHT }}
    >
      <iframe
        // A new frame for each version, since changing one's source adds to the browser's history.
        key={html}
        title={t('The message')}
        // No script runs in it. The origin lets private images load, and a link opens a new tab.
        sandbox="allow-same-origin allow-popups allow-popups-to-escape-sandbox"
        srcDoc={html.replaceAll('<a ', '<a target="_blank" rel="noreferrer" ')}
        className="scheme-light shrink-0 origin-top bg-white shadow-sm"
        style={{ width, height: HEIGHT / scale, scale }}
      />
    </div>
  );
}
