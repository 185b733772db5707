'use client';

import { Download, Printer } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { formatList, type ResourceDescription, type Row, recordId, t } from '@/lib/shared';
import { Alert } from '@/lib/ui/alert';
import type { ApiError } from '@/lib/ui/api';
import { Button } from '@/lib/ui/button';
import { firstCauseOf } from '@/lib/ui/causes';
import { EmptyState } from '@/lib/ui/empty-state';
import { LonePicker } from '@/lib/ui/lone-picker';
import { Described } from '@/lib/ui/resource/described';
import type { PreviewProps } from '@/lib/ui/resource/record/slots';
import { Skeleton } from '@/lib/ui/skeleton';
import { useResource } from '@/lib/ui/use-api';
import { useDebounced } from '@/lib/ui/use-debounced';
import { useRead } from '@/lib/ui/use-read';
import { bytesOf, savePdf } from './files';
import { PdfPages } from './pdf-pages';

const DESIGN = 'name resource html header footer pageSize orientation language fileName'.split(' ');
const SHOWN_CHARACTERS = 10;

/** The real PDF of a record, as the layout is typed. */
export default function LayoutPreview(props: PreviewProps): ReactNode {
  const name = props.values.resource ? String(props.values.resource) : undefined;
  const readable = useRead('documents.sources', {}).data ?? [];
  if (name && !readable.some(({ resource }) => resource === name)) return null;
  return (
    <section
      aria-label={t('Preview')}
      className="flex min-w-0 flex-col gap-3 xl:sticky xl:top-16 xl:max-h-[calc(100dvh-5rem)]"
    >
      {name ? (
        <Described key={name} resource={name}>
          {(printed) => <Printed {...props} printed={printed} />}
        </Described>
      ) : (
        <EmptyState
          framed
          icon={<Printer />}
          title={t('Choose what to print')}
          description={t(
            'You get a first layout from its fields, and see the PDF here as you type.',
          )}
        />
      )}
    </section>
  );
}

function Printed(props: PreviewProps & { printed: ResourceDescription }): ReactNode {
  const { resource, printed, values } = props;
  const [key = '', another] = printed.key;
  const [chosen, setChosen] = useState<string | null>(null);
  const first = useResource(printed.name, 'list', { limit: 1 });
  const record: Row | undefined = chosen === null ? first.data?.data[0] : { [key]: chosen };

  const filled = DESIGN.flatMap((name) => (values[name] ? [[name, values[name]]] : []));
  const typed = JSON.stringify({ html: '', ...Object.fromEntries(filled) });
  const settled = useDebounced(typed, 500);
  const input = { ...JSON.parse(settled), recordId: record && recordId(printed.key, record) };
  const isReady = !first.isLoading && input.html !== '';
  const {
    data: pdf,
    error,
    isLoading,
  } = useRead('documents.layouts.preview', isReady ? input : null, {
    keepPreviousData: true,
  });
  const isOutdated = isLoading || typed !== settled;

  function titleOf({ errors }: ApiError): string {
    const label = resource.fields.find(({ name }) => name === errors[0]?.field)?.label;
    return label ? t('Check “{label}”', { label }) : t('This cannot be printed');
  }

  return (
    <>
      <div className="flex items-end gap-2">
        <div className="min-w-0 grow">
          {record && !another && (
            <LonePicker
              name="previewed"
              label={t('Preview with')}
              relation={{ resource: printed.name, field: key }}
              value={String(record[key])}
              onChange={setChosen}
            />
          )}
          {!record && !first.isLoading && (
            <p className="text-muted">
              {t('There are no {plural} yet, so fields show their names.', printed.inSentence)}
            </p>
          )}
        </div>
        <Button
          disabled={!pdf || !isReady || isOutdated || Boolean(error)}
          onClick={() => pdf && savePdf(pdf.name, bytesOf(pdf.content))}
        >
          <Download /> {t('Download')}
        </Button>
      </div>
      {error && (
        <Alert tone="danger" title={titleOf(error)}>
          {firstCauseOf(error)}
        </Alert>
      )}
      {!error && pdf && pdf.missingCharacters.length > 0 && (
        <Alert tone="warning" title={t('Some characters cannot be printed')}>
          {t('No font has {characters}. Change the text, or have a font added.', {
            characters: formatList(pdf.missingCharacters.slice(0, SHOWN_CHARACTERS)),
          })}
        </Alert>
      )}
      {input.html === '' && <p className="text-muted">{t('Write the content to see it here.')}</p>}
      {isReady && pdf && (
        <div
          // biome-ignore lint/a11y/noNoninteractiveTabindex: It scrolls, so the keyboard must reach it.
          tabIndex={0}
          aria-busy={isOutdated}
          className="flex min-h-0 flex-col gap-3 overflow-y-auto rounded-lg bg-subtle p-3"
          style={{ opacity: error ? 0.5 : undefined }}
        >
          <PdfPages pdf={pdf} />
        </div>
      )}
      {input.html !== '' && !pdf && !error && <Skeleton className="aspect-[1/1.414]" />}
    </>
  );
}
