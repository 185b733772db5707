'use client';

import { type ReactNode, useEffect, useEffectEvent } from 'react';
import { apiPath } from '@/lib/resources/addresses';
import type { Json, Row } from '@/lib/resources/description';
import type { InputProps } from '@/lib/ui/form/input-props';
import { NumberInput } from '@/lib/ui/form/inputs/number-input';
import { textOf } from '@/lib/ui/json-values';
import { useApi } from '@/lib/ui/use-api';
import { pricesOf } from '../pricing/arithmetic';
import type { Pricing } from '../views';

/** The base price, and what the form's values make of it before they are saved. */
export default function PriceInput(props: InputProps): ReactNode {
  const { values, mode } = props;
  const category = useRow('catalogue.categories', values.categoryId);
  const catalogue = useRow('catalogue.catalogues', category?.catalogueId ?? values.catalogueId);
  // A new item has no `catalogueKind` yet, by which its form shows the rules.
  const reportKind = useEffectEvent((kind: Json) => {
    if (mode === 'create') props.onOtherChange?.('catalogueKind', kind);
  });
  const kind = catalogue?.kind ?? null;
  useEffect(() => reportKind(kind), [kind]);

  // Someone who may not read catalogues still has the rates that came with the item.
  const stored = values.pricing as Pricing | undefined;
  const markup = textOf(
    values.markupPercentage ?? catalogue?.markupPercentage ?? stored?.catalogueMarkup ?? '0',
  );
  const discount = textOf(
    values.discountPercentage ?? catalogue?.discountPercentage ?? stored?.catalogueDiscount ?? '0',
  );
  const base = textOf(props.value);
  const prices = [base, markup, discount].every(isAmount)
    ? pricesOf(base, markup, discount)
    : undefined;

  return (
    <>
      <NumberInput {...props} />
      <div className="mt-2 grid grid-cols-2 gap-4 rounded-md bg-canvas p-3">
        <Price label="Sale price" note={`With a markup of ${markup}%`} amount={prices?.salePrice} />
        <Price
          label="Final price"
          note={`Less a discount of ${discount}%`}
          amount={prices?.finalPrice}
        />
      </div>
    </>
  );
}

function Price({
  label,
  note,
  amount,
}: {
  label: string;
  note: string;
  amount?: string;
}): ReactNode {
  return (
    <div className="flex min-w-0 flex-col">
      <span className="text-muted text-xs">{label}</span>
      <output aria-label={label} className="truncate font-semibold text-lg tabular-nums">
        {amount ?? '—'}
      </output>
      <span className="truncate text-muted text-xs">{note}</span>
    </div>
  );
}

function useRow(resource: string, id: Json | undefined): Row | undefined {
  const path = id ? `${apiPath(resource)}/${encodeURIComponent(textOf(id))}` : null;
  return useApi<{ data: Row }>(path, { live: [resource] }).data?.data;
}

function isAmount(text: string): boolean {
  return /^(\d+\.?\d*|\.\d+)$/.test(text);
}
