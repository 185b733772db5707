import type { ReactNode } from 'react';
import { t } from '@/lib/shared';
import { Alert } from '@/lib/ui/alert';
import { useRead } from '@/lib/ui/use-read';
import { SEGMENTS } from '../shared';

/** How many a stored broadcast would reach, or why it cannot be sent. */
export function ReachNotice({ id, version }: { id: string; version: string }): ReactNode {
  const { data } = useRead(
    'newsletters.broadcasts.audience',
    { id },
    { version, live: [SEGMENTS] },
  );
  if (!data) return null;
  if (!data.fault) return <Alert>{reachInWords(data.subscribers)}</Alert>;
  return (
    <Alert tone="danger" title={t('This broadcast cannot be sent')}>
      {data.fault}
    </Alert>
  );
}

export function reachInWords(count: number): string {
  return t(
    'With its lists, segment and exclusions, it goes to {count, plural, one {# subscriber} other {# subscribers}}.',
    { count },
  );
}
