import type { ReactNode } from 'react';
import { formatNumber, t } from '@/lib/shared';
import { Alert } from '@/lib/ui/alert';
import { Card } from '@/lib/ui/card';
import { Cell, HeaderCell, Table, TableHead, TableRow } from '@/lib/ui/table';
import { useRead } from '@/lib/ui/use-read';
import { DELIVERIES } from '../../shared';

export function Clicks({ id }: { id: string }): ReactNode {
  const { data, error } = useRead('newsletters.broadcasts.clicks', { id }, { live: [DELIVERIES] });
  if (error) return <Alert tone="danger">{error.message}</Alert>;
  if (!data?.links.length) return null;

  return (
    <Card
      flush
      title={t('Clicks by link')}
      description={
        data.isTracked
          ? undefined
          : t('None are known. To count them, switch on “Track clicks” in the email settings.')
      }
    >
      <Table label={t('Clicks by link')}>
        <TableHead>
          <HeaderCell>{t('Link')}</HeaderCell>
          <HeaderCell numeric>{t('People')}</HeaderCell>
          <HeaderCell numeric>{t('Clicks')}</HeaderCell>
        </TableHead>
        <tbody>
          {data.links.map(({ url, text, people, clicks }) => (
            <TableRow key={url}>
              <Cell className="wrap-anywhere whitespace-normal! py-2" translate="no">
                {text !== url && <bdi className="block">{text}</bdi>}
                <bdi className="text-muted text-xs">{url}</bdi>
              </Cell>
              <Cell numeric>{formatNumber(people)}</Cell>
              <Cell numeric>{formatNumber(clicks)}</Cell>
            </TableRow>
          ))}
        </tbody>
      </Table>
    </Card>
  );
}
