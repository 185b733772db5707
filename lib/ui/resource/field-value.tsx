import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatCount, shortened } from '../../language/format';
import { t } from '../../language/messages';
import {
  type FieldDescription,
  type Json,
  type Labels,
  LISTED_LINKS,
  MASK,
} from '../../resources/model/description';
import { hasInnerInputs } from '../../resources/model/inner-fields';
import type { FieldOf, ListedOf, ValueOf } from '../../resources/model/record-types';
import { Badge } from '../badge';
import { NamedComponent } from '../component-map';
import type { RecordSource } from '../form/input-props';
import { isUuid, textOf } from '../json-values';
import { lazy, Suspense } from '../lazy';
import { statusTone } from '../status-tone';
import { Time } from '../time';
import { numberLabel, valueLabel, withoutTags } from './naming';

const ItemsValue = lazy(() => import('./items-value'));

const ITEMS_SHOWN = 3;
const CHARACTERS_SHOWN = 200;
const LINK_CHARACTERS = 28;

/** What every cell receives, a module's own included. `CellProps<typeof posts, 'views'>` has types. */
export interface CellProps<Of = unknown, Name extends FieldOf<Of> = FieldOf<Of>> {
  field: FieldDescription;
  value: ValueOf<Of, Name>;
  record: ListedOf<Of>;
  /** Undefined where the record has no key, and in the cell that is the link to it. */
  source?: RecordSource;
  labels: Labels;
  /** It is part of the record's key, so a number is no amount. */
  isKey?: boolean;
}

/** A value in short, as a list shows it. */
export function FieldValue(props: CellProps): ReactNode {
  const { field, value, labels } = props;
  if (field.components?.cell) return <NamedComponent id={field.components.cell} props={props} />;
  if (field.onRequest && value === undefined && labels[field.name]) {
    return (
      <span className="text-muted">{t('More than {count, number}', { count: LISTED_LINKS })}</span>
    );
  }
  if (value === null || value === undefined) return <span className="text-muted">—</span>;
  if (field.secret) return <span title={t('This is a secret.')}>{MASK}</span>;
  if (field.children && Array.isArray(value)) {
    return t('{count, plural, one {# row} other {# rows}}', { count: value.length });
  }
  if (typeof value === 'object' && hasInnerInputs(field)) {
    return (
      <Suspense>
        <ItemsValue field={field} value={value} names={labels[field.name]} />
      </Suspense>
    );
  }
  if (Array.isArray(value) && field.kind !== 'json') return <Items {...props} items={value} />;
  if (field.relation) {
    const label = valueLabel(field, value, labels);
    return isUuid(label) ? <span className="text-muted">{t('Hidden or deleted')}</span> : label;
  }
  if (field.choices) {
    const tone = field.name === 'status' ? statusTone(value) : undefined;
    return <Badge tone={tone}>{valueLabel(field, value, labels)}</Badge>;
  }

  if (field.input === 'color' && /^#[\da-f]{6}$/i.test(textOf(value)))
    return <Swatch color={textOf(value)} />;

  const text =
    field.input === 'richText' ? withoutTags(textOf(value)) : valueLabel(field, value, {});
  switch (field.kind) {
    case 'boolean':
      return value ? (
        <Badge tone="success">
          <Check /> {t('Yes')}
        </Badge>
      ) : (
        <span className="text-muted">{t('No')}</span>
      );
    case 'date':
    case 'timestamp':
    case 'instant':
      return <Time value={text} kind={field.kind} />;
    case 'json':
    case 'bytes':
    case 'uuid':
      return (
        <span dir="ltr" className="font-mono text-xs">
          {shortened(text, CHARACTERS_SHOWN)}
        </span>
      );
    default:
      return shortened(props.isKey ? text : numberLabel(field, text), CHARACTERS_SHOWN);
  }
}

function Swatch({ color }: { color: string }): ReactNode {
  return (
    <span className="inline-flex items-center gap-1.5 align-middle font-mono text-xs">
      <span className="size-3.5 rounded border" style={{ backgroundColor: color }} />
      <span dir="ltr">{color}</span>
    </span>
  );
}

function Items({ field, items, labels }: CellProps & { items: Json[] }): ReactNode {
  const count = items.length - ITEMS_SHOWN;
  const mayBeCut = field.onRequest && items.length === LISTED_LINKS;
  if (field.onRequest && items.length === 0) return <span className="text-muted">—</span>;
  return (
    <span className="inline-flex items-center gap-1">
      {items.slice(0, ITEMS_SHOWN).map((item, position) => (
        <Badge key={position}>
          {item === null
            ? '—'
            : shortened(
                numberLabel(field, valueLabel(field, item, labels)),
                field.onRequest ? LINK_CHARACTERS : CHARACTERS_SHOWN,
              )}
        </Badge>
      ))}
      {count > 0 && (
        <span className="text-muted text-xs">
          {mayBeCut ? t('+{count, number} or more', { count }) : `+${formatCount(count)}`}
        </span>
      )}
    </span>
  );
}
