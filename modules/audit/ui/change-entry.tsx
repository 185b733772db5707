import Link from 'next/link';
import type { ReactNode } from 'react';
import { adminPath, t } from '@/lib/shared';
import { Badge, type Tone } from '@/lib/ui/badge';
import type { Change, FieldDiff } from '../outputs';
import { MARK, type Op } from '../shared';
import { OP_LABELS, recordName } from '../wording';
import { Diff } from './diff';

const TONES: Record<Op, Tone> = {
  insert: 'success',
  update: 'accent',
  delete: 'danger',
  truncate: 'danger',
};

/** `isOwn` is for a record's own history, where its name goes without saying. */
export function ChangeEntry({ change, isOwn }: { change: Change; isOwn?: boolean }): ReactNode {
  const { op, diff, resource, recordId, recordLabel, singular, part } = change;
  const hasPage = resource && recordId && op !== 'delete' && !part && !change.erased;
  return (
    <li className="space-y-1.5 px-4 py-2.5">
      <div className="wrap-anywhere flex flex-wrap items-baseline gap-x-2">
        <Badge tone={TONES[op]}>{t(OP_LABELS[op])}</Badge>
        {!isOwn && hasPage && (
          <Link
            className="link"
            prefetch={false}
            href={`${adminPath(resource)}/${recordId}?tab=history`}
          >
            {recordName(change)}
          </Link>
        )}
        {!isOwn && !hasPage && <span className="font-medium">{recordName(change)}</span>}
        {!isOwn && !part && recordLabel && !recordLabel.startsWith(MARK) && (
          <span className="text-muted">{singular}</span>
        )}
        {change.erased && <Badge>{t('Personal data erased')}</Badge>}
      </div>
      {op === 'update' && diff.length > 0 && <Diff fields={withoutStamp(diff)} />}
      {op === 'update' && diff.length === 0 && (
        <p className="text-muted">{t('Only fields that you cannot see.')}</p>
      )}
      {op !== 'update' && diff.length > 0 && (
        <details className="space-y-1.5">
          <summary className="w-fit cursor-pointer rounded-xs text-muted hover:text-ink">
            {op === 'insert' ? t('Its first values') : t('Its last values')}
          </summary>
          <Diff fields={diff} />
        </details>
      )}
    </li>
  );
}

/** The time of the change stands above it already. */
export function withoutStamp(diff: FieldDiff[]): FieldDiff[] {
  const others = diff.filter(({ field }) => !/^updated_?at$/i.test(field));
  return others.length > 0 ? others : diff;
}
