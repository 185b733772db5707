import Link from 'next/link';
import type { ReactNode } from 'react';
import { adminPath, formatNumber, t } from '@/lib/shared';
import { Badge } from '@/lib/ui/badge';
import { Cell, HeaderCell, Table, TableHead, TableRow } from '@/lib/ui/table';
import type { FoundPlace } from '../outputs';

export function Places({
  places,
  isDone = false,
}: {
  places: FoundPlace[];
  isDone?: boolean;
}): ReactNode {
  if (places.length === 0) return <p className="text-muted">{t('Nothing was found.')}</p>;
  return (
    <Table label={t('Where the person appears')} className="rounded-lg border">
      <TableHead>
        <HeaderCell>{t('Where')}</HeaderCell>
        <HeaderCell numeric>{t('Entries')}</HeaderCell>
        <HeaderCell>{isDone ? t('What was done') : t('What erasing does')}</HeaderCell>
      </TableHead>
      <tbody>
        {places.map((place) => (
          <TableRow key={`${place.name} ${place.effect} ${place.records?.[0]?.id} ${place.count}`}>
            <Cell className="py-1.5">
              <span className="font-medium">{place.label}</span>
              <span className="flex flex-wrap gap-x-3">
                {place.records?.map(({ id, label }) => (
                  <Link
                    key={id}
                    href={`${adminPath(place.name)}/${id}`}
                    prefetch={false}
                    className="link wrap-anywhere"
                  >
                    {label}
                  </Link>
                ))}
              </span>
            </Cell>
            <Cell numeric>{formatNumber(place.count)}</Cell>
            <Cell className="py-1.5">
              <Badge tone={place.effect === 'delete' ? 'danger' : 'warning'}>
                {effectOf(place, isDone)}
              </Badge>
              <span className="block text-muted text-xs">{detailOf(place)}</span>
            </Cell>
          </TableRow>
        ))}
      </tbody>
    </Table>
  );
}

export function Sentences({ sentences }: { sentences: string[] }): ReactNode {
  return (
    <ul className="list-disc space-y-0.5 ps-5 text-muted">
      {sentences.map((sentence) => (
        <li key={sentence} className="wrap-anywhere">
          {sentence}
        </li>
      ))}
    </ul>
  );
}

export function Unreached({ title, sentences }: { title: string; sentences: string[] }): ReactNode {
  return (
    <div>
      <h3 className="mb-1 font-medium">{title}</h3>
      <Sentences sentences={sentences} />
    </div>
  );
}

function effectOf({ effect }: FoundPlace, isDone: boolean): string {
  if (effect === 'delete') return isDone ? t('Deleted') : t('Deletes');
  return isDone ? t('Blanked') : t('Blanks');
}

function detailOf({ fields, keptFor }: FoundPlace): string | undefined {
  if (!keptFor) return fields?.join(', ');
  return t('All its text. The record stays, since {others} refer to it.', {
    others: keptFor.join(', '),
  });
}
