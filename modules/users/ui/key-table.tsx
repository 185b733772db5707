import type { ReactNode } from 'react';
import { t } from '@/lib/shared';
import { Card } from '@/lib/ui/card';
import { EmptyState } from '@/lib/ui/empty-state';
import { Pending } from '@/lib/ui/pending';
import { Cell, HeaderCell, Table, TableHead, TableRow } from '@/lib/ui/table';
import type { Read } from '@/lib/ui/use-api';
import { KeyLink } from './links';

interface KeyTableProps<Item> {
  keys: Read<Item[]>;
  /** The cells after the permission's own, by their headings. */
  columns: Record<string, (item: Item) => ReactNode>;
  whenEmpty: string;
  actions: ReactNode;
}

/** Permissions, one to a row. */
export function KeyTable<Item extends { key: string; title: string }>(
  props: KeyTableProps<Item>,
): ReactNode {
  const { keys, columns, whenEmpty, actions } = props;
  const { data, error } = keys;
  if (!data) return <Pending error={error} />;

  return (
    <div className="flex max-w-3xl flex-col gap-3">
      <div className="flex flex-wrap gap-2">{actions}</div>
      <Card flush>
        {data.length === 0 ? (
          <EmptyState title={t('No permissions')} description={whenEmpty} />
        ) : (
          <Table label={t('Permissions')}>
            <TableHead>
              {[t('Permission'), ...Object.keys(columns)].map((heading) => (
                <HeaderCell key={heading}>{heading}</HeaderCell>
              ))}
            </TableHead>
            <tbody className="whitespace-nowrap">
              {data.map((item) => (
                <TableRow key={item.key}>
                  <Cell>
                    <KeyLink permission={item.key} title={item.title} />
                  </Cell>
                  {Object.entries(columns).map(([heading, cell]) => (
                    <Cell key={heading}>{cell(item)}</Cell>
                  ))}
                </TableRow>
              ))}
            </tbody>
          </Table>
        )}
      </Card>
    </div>
  );
}
