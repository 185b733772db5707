import { ArrowRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { type FieldKind, formatMoney, isPlainObject, type Json, shortened, t } from '@/lib/shared';
import { excerptOf } from '@/lib/ui/excerpt';
import { JsonChanges } from '@/lib/ui/json-changes';
import { textOf } from '@/lib/ui/json-values';
import { jsonInWords } from '@/lib/ui/json-words';
import { ComparedValue } from '@/lib/ui/resource/record/compared-value';
import { Time } from '@/lib/ui/time';
import type { FieldDiff } from '../outputs';
import { MARK } from '../shared';

const LONG_TEXT = 80;
const CHARACTERS_SHOWN = 1000;

export function Diff({ fields }: { fields: FieldDiff[] }): ReactNode {
  return (
    <dl className="grid grid-cols-[minmax(0,7rem)_minmax(0,1fr)] gap-x-3 gap-y-1 sm:grid-cols-[minmax(0,10rem)_minmax(0,1fr)]">
      {fields.map((field) => (
        <div key={field.field} className="contents">
          <dt className="wrap-anywhere text-muted">{field.label}</dt>
          <dd className="wrap-anywhere flex flex-wrap items-baseline gap-x-1.5 gap-y-1 whitespace-pre-wrap">
            <Values {...field} />
          </dd>
        </div>
      ))}
    </dl>
  );
}

function Values(diff: FieldDiff): ReactNode {
  const { masked, from, to, description } = diff;
  // A value inside another's JSON may have no kind of its own.
  const isNested = [from, to].flat().some(isPlainObject);
  const kind = isNested ? 'json' : diff.kind;
  const { fromLabel = amountOf(diff, from), toLabel = amountOf(diff, to) } = diff;
  if (masked)
    return <em className="text-muted">{t('Masked: the trail does not keep its value')}</em>;
  if ((from ?? to) === MARK && (to ?? from) === MARK) return <Value kind={kind} value={MARK} />;
  if (description) {
    const [value, before] = to === undefined ? [from] : [to, from];
    return <ComparedValue field={description} value={value} before={before} labels={{}} />;
  }
  if (from === undefined || to === undefined) {
    return <Value kind={kind} value={toLabel ?? fromLabel ?? to ?? from ?? null} />;
  }

  if (kind === 'json') return <JsonChanges before={from} after={to} />;

  const [old, fresh] = [fromLabel ?? from, toLabel ?? to];
  return (
    <>
      <del className="rounded-sm bg-danger/10 px-1 no-underline">
        <Value kind={kind} value={old} other={fresh} />
      </del>
      <ArrowRight
        role="img"
        aria-label={t('became')}
        className="size-3.5 shrink-0 self-center text-muted rtl:-scale-x-100"
      />
      <ins className="rounded-sm bg-success/10 px-1 no-underline">
        <Value kind={kind} value={fresh} other={old} />
      </ins>
    </>
  );
}

function Value({ kind, value, other }: { kind: FieldKind; value: Json; other?: Json }): ReactNode {
  if (value === null) return <em>{t('not set')}</em>;
  if (value === MARK) return <em className="text-muted">{t('erased')}</em>;
  if (value === '') return <em>{t('empty text')}</em>;
  if (typeof value === 'boolean' && kind === 'boolean') return value ? t('Yes') : t('No');
  if (kind === 'date' || kind === 'timestamp' || kind === 'instant') {
    return <Time value={textOf(value)} kind={kind} />;
  }

  const text = wordsOf(kind, value);
  // Its keys are as much stored data as its values.
  if (kind === 'json') return <span translate="no">{shortened(text, CHARACTERS_SHOWN)}</span>;
  if (!other || text.length <= LONG_TEXT) return shortened(text, CHARACTERS_SHOWN);
  const { before, differing, after } = excerptOf(text, wordsOf(kind, other));
  return (
    <>
      {before}
      <strong className="font-semibold">{shortened(differing, CHARACTERS_SHOWN)}</strong>
      {after}
    </>
  );
}

function amountOf({ currency }: FieldDiff, value: Json | undefined): string | undefined {
  return currency && typeof value === 'string' && value !== MARK
    ? formatMoney(value, currency)
    : undefined;
}

function wordsOf(kind: FieldKind, value: Json): string {
  return kind === 'array' || kind === 'json' ? jsonInWords(value) : textOf(value);
}
