'use client';

import { Calculator, Plus, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { type Choice, formatNumber, t } from '@/lib/shared';
import { Alert } from '@/lib/ui/alert';
import { Button, IconButton } from '@/lib/ui/button';
import { firstCauseOf } from '@/lib/ui/causes';
import { EmptyState } from '@/lib/ui/empty-state';
import { NumberBox } from '@/lib/ui/form/inputs/number-input';
import { textOf } from '@/lib/ui/json-values';
import { OptionList } from '@/lib/ui/options/lazy-option-list';
import { Popover } from '@/lib/ui/popover';
import { Cell, HeaderCell, Table, TableHead, TableRow } from '@/lib/ui/table';
import { useRead } from '@/lib/ui/use-read';

const ITEMS = { relation: { resource: 'catalogue.items', field: 'id' } };

interface Line {
  itemId: string;
  name: string;
  quantity: string;
}

export function QuoteEditor(): ReactNode {
  const [lines, setLines] = useState<Line[]>([]);
  const asked = lines.filter(hasQuantity).map(({ itemId, quantity }) => ({ itemId, quantity }));
  const { data, error } = useRead('catalogue.quote', lines.length > 0 ? { lines: asked } : null, {
    live: ['catalogue.items'],
    keepPreviousData: true,
  });
  const quote = error ? undefined : data;

  function add({ value, label }: Choice): void {
    if (!lines.some(({ itemId }) => itemId === value))
      setLines([...lines, { itemId: String(value), name: label, quantity: '1' }]);
  }

  const adder = (
    <Popover
      trigger={
        <Button>
          <Plus /> {t('Add an item')}
        </Button>
      }
      label={t('Items')}
      className="w-80"
    >
      {(close) => (
        <OptionList
          field={ITEMS}
          chosen={lines.map(({ itemId }) => itemId)}
          onPick={(choice) => {
            add(choice);
            close();
          }}
        />
      )}
    </Popover>
  );
  if (lines.length === 0)
    return (
      <EmptyState
        framed
        icon={<Calculator />}
        title={t('No lines yet')}
        description={t('Add some items to see what they come to.')}
        action={adder}
      />
    );

  return (
    <div className="flex flex-col gap-3">
      <Table label={t('Lines')} className="rounded-lg border">
        <TableHead className="bg-canvas">
          <HeaderCell>{t('Item')}</HeaderCell>
          <HeaderCell numeric>{t('Quantity')}</HeaderCell>
          <HeaderCell numeric>{t('Total')}</HeaderCell>
          <HeaderCell className="w-px">
            <span className="sr-only">{t('Remove')}</span>
          </HeaderCell>
        </TableHead>
        <tbody>
          {lines.map((line, index) => (
            <LineRow
              key={line.itemId}
              line={line}
              total={quote?.lines.find(({ itemId }) => itemId === line.itemId)?.total}
              onChange={(quantity) => setLines(lines.with(index, { ...line, quantity }))}
              onRemove={() => setLines(lines.toSpliced(index, 1))}
            />
          ))}
        </tbody>
      </Table>
      {error && <Alert tone="danger">{firstCauseOf(error)}</Alert>}
      <div className="flex items-center justify-between gap-3">
        {adder}
        <p className="font-semibold text-base">
          {t('Total')}{' '}
          <output aria-label={t('Total of the quote')} className="ms-2 tabular-nums">
            {quote ? formatNumber(quote.total) : '—'}
          </output>
        </p>
      </div>
    </div>
  );
}

interface LineRowProps {
  line: Line;
  total: string | null | undefined;
  onChange: (quantity: string) => void;
  onRemove: () => void;
}

function LineRow({ line, total, onChange, onRemove }: LineRowProps): ReactNode {
  const isValid = hasQuantity(line);
  return (
    <TableRow>
      <Cell>{line.name}</Cell>
      <Cell numeric className="py-1.5">
        <NumberBox
          aria-label={t('Quantity of {name}', { name: line.name })}
          aria-invalid={!isValid || undefined}
          inputMode="decimal"
          className="ms-auto w-20! text-end"
          value={line.quantity || null}
          onChange={(quantity) => onChange(textOf(quantity))}
        />
      </Cell>
      <Cell numeric>
        {!isValid && (
          <span className="text-danger">
            {t('Enter a quantity, such as {example, number}', { example: 2.5 })}
          </span>
        )}
        {isValid &&
          (total === null ? (
            <span className="text-muted">{t('No price')}</span>
          ) : (
            total && formatNumber(total)
          ))}
      </Cell>
      <Cell>
        <IconButton
          icon={<X />}
          label={t('Remove {name}', { name: line.name })}
          onClick={onRemove}
        />
      </Cell>
    </TableRow>
  );
}

function hasQuantity({ quantity }: Line): boolean {
  return /^\d+(\.\d+)?$/.test(quantity) && Number(quantity) > 0;
}
