'use client';

import { Upload } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '@/lib/shared';
import { ButtonLink } from '@/lib/ui/button';
import { Card } from '@/lib/ui/card';
import { CodeBlock } from '@/lib/ui/code-block';
import type { RecordSlotProps } from '@/lib/ui/resource/record/slots';
import { importPage } from '@/lib/ui/transfers/paths';
import { useHydrated } from '@/lib/ui/use-hydrated';
import type { lists } from '../lists/lists';
import { MEMBERS, publicPath } from '../shared';

export function Subtitle({ record }: RecordSlotProps<typeof lists>): ReactNode {
  return t('{count, plural, one {# subscriber} other {# subscribers}}', {
    count: record.subscribers ?? 0,
  });
}

export function Buttons({ resource, id }: RecordSlotProps): ReactNode {
  if (!resource.related.some((other) => other.resource === MEMBERS)) return null;
  return (
    <ButtonLink href={importPage(MEMBERS, { 'set[listId]': id })}>
      <Upload /> {t('Import members')}
    </ButtonLink>
  );
}

export function Side({ record: list }: RecordSlotProps<typeof lists>): ReactNode {
  const origin = useHydrated() ? location.origin : '';
  const addressOf = (page: Parameters<typeof publicPath>[0]): string =>
    origin + publicPath(page, list.slug);
  const isOpen = list.status === 'active' && list.publicSignUp === true;
  const embed = `<iframe src="${addressOf('embed')}" title="${t('Subscribe')}" width="100%" height="${440 + 80 * (list.signUpFields?.length ?? 0)}" style="border:0"></iframe>`;

  return (
    <Card title={t('Public pages')}>
      <div className="flex flex-col gap-2">
        {isOpen ? (
          <>
            <a className="link self-start" href={addressOf('subscribe')}>
              {t('Subscribe page')}
            </a>
            <CodeBlock code={addressOf('subscribe')} />
            <p className="mt-2">{t('The same form, to paste into another site:')}</p>
            <CodeBlock code={embed} />
          </>
        ) : (
          <p className="text-muted">{t('This list takes no sign-ups from the public.')}</p>
        )}
        {list.publicArchive && (
          <a className="link mt-2 self-start" href={addressOf('archive')}>
            {t('Archive')}
          </a>
        )}
      </div>
    </Card>
  );
}
