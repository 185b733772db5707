import { clsx } from 'clsx';
import { ExternalLink } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { fillPreviewAddress, type ResourceDescription, type Row, t } from '@/lib/shared';
import { buttonClass } from '@/lib/ui/button';
import { WithSide } from '@/lib/ui/resource/record/slots';
import { useRead } from '@/lib/ui/use-read';
import type { Draft } from './draft-writer';

// A link holds for a day.
const RENEW_MS = 12 * 60 * 60_000;

interface WithPageProps {
  resource: ResourceDescription;
  draft?: Draft;
  /** The record, if the site shows it now. */
  live?: Row;
  children: ReactNode;
}

/** A form, beside the page of the site that shows its record, if there is one. */
export function WithPage({ resource, children, ...shown }: WithPageProps): ReactNode {
  const address = resource.previewAddress;
  return (
    <WithSide side={address && <PagePreview address={address} {...shown} />}>
      <div className="max-w-3xl space-y-4">{children}</div>
    </WithSide>
  );
}

function PagePreview({
  address,
  draft,
  live,
}: Pick<WithPageProps, 'draft' | 'live'> & { address: string }): ReactNode {
  const link = useRead('drafts.sets.previewLink', draft ? { id: draft.setId } : null, {
    refreshInterval: RENEW_MS,
  });
  const record = draft ? link.data && draft.record.data : live;
  const src = record && fillPreviewAddress(address, record, link.data?.token);

  return (
    <section
      data-wide
      aria-label={t('Preview')}
      className="flex h-[calc(100dvh-12rem)] min-h-96 flex-col overflow-hidden rounded-lg border xl:sticky xl:top-16"
    >
      <div className="flex h-10 shrink-0 items-center justify-between gap-2 border-b px-3">
        <h2 className="font-medium">{draft ? t('Preview of the draft') : t('Preview')}</h2>
        {src && (
          <a
            href={src}
            target="_blank"
            rel="noreferrer"
            className={buttonClass({ variant: 'ghost', size: 'sm' })}
          >
            <ExternalLink /> {t('Open in a new tab')}
          </a>
        )}
      </div>
      {src || link.isLoading ? (
        <Frames src={src} version={JSON.stringify(record)} />
      ) : (
        <p className="m-auto p-6 text-center text-muted">
          {link.error?.message ??
            t('Type in the form. Its page shows here once a draft has been kept.')}
        </p>
      )}
    </section>
  );
}

/** The next version loads out of sight, so the page neither blinks nor, on this site, loses its place. */
function Frames({ src, version }: { src?: string; version?: string }): ReactNode {
  const [loaded, setLoaded] = useState<{ src: string; key: string }>();
  const front = useRef<HTMLIFrameElement>(null);
  const key = `${src} ${version}`;
  const frames = [loaded, src && key !== loaded?.key && { src, key }].flatMap((one) => one || []);

  return (
    <div className="relative grow bg-white">
      {frames.map((frame, index) => (
        <iframe
          key={frame.key}
          ref={index === 0 ? front : undefined}
          title={t('The page on the site')}
          src={frame.src}
          // It may not lead the editor away from the form.
          sandbox="allow-scripts allow-same-origin"
          className={clsx('absolute inset-0 size-full', index > 0 && 'invisible')}
          onLoad={({ currentTarget }) => {
            const top = front.current?.contentDocument?.scrollingElement?.scrollTop;
            if (index > 0)
              currentTarget.contentDocument?.scrollingElement?.scrollTo({
                top,
                behavior: 'instant',
              });
            setLoaded(frame);
          }}
        />
      ))}
    </div>
  );
}
