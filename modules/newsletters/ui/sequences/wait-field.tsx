import { type ReactNode, useState } from 'react';
import { msg, t } from '@/lib/shared';
import { Field } from '@/lib/ui/field';
import { Input } from '@/lib/ui/input';
import { option, Select } from '@/lib/ui/select';
import { DAY_MINUTES } from '../../shared';

const HOUR = 60;
const UNITS: [number, string][] = [
  [1, msg('Minutes')],
  [HOUR, msg('Hours')],
  [DAY_MINUTES, msg('Days')],
];

interface WaitFieldProps {
  minutes: number;
  isFirst: boolean;
  error?: string;
  readOnly: boolean;
  onChange: (minutes: number) => void;
}

/** Minutes, typed in whichever unit suits them. */
export function WaitField({
  minutes,
  isFirst,
  error,
  readOnly,
  onChange,
}: WaitFieldProps): ReactNode {
  const [typed, setTyped] = useState<{ amount: string; unit: number }>();
  const fitting = unitOf(minutes);
  const { amount, unit } =
    typed && minutesIn(typed) === minutes
      ? typed
      : { amount: String(minutes / fitting), unit: fitting };

  function change(next: { amount: string; unit: number }): void {
    setTyped(next);
    onChange(minutesIn(next));
  }

  return (
    <Field
      label={isFirst ? t('Wait after they enter') : t('Wait after the step before')}
      error={error}
    >
      {(control) => (
        <div className="grid max-w-64 grid-cols-2 gap-2">
          <Input
            {...control}
            type="number"
            min={0}
            step="any"
            readOnly={readOnly}
            value={amount}
            onChange={({ target }) => change({ amount: target.value, unit })}
          />
          <Select
            aria-label={t('Unit')}
            disabled={readOnly}
            value={String(unit)}
            onChange={({ target }) => change({ amount, unit: Number(target.value) })}
          >
            {UNITS.map(([size, name]) => option(String(size), t(name)))}
          </Select>
        </div>
      )}
    </Field>
  );
}

export function waitInWords(minutes: number): string {
  if (minutes === 0) return t('At once');
  const unit = unitOf(minutes);
  const count = minutes / unit;
  if (unit === DAY_MINUTES)
    return t('After {count, plural, one {# day} other {# days}}', { count });
  if (unit === HOUR) return t('After {count, plural, one {# hour} other {# hours}}', { count });
  return t('After {count, plural, one {# minute} other {# minutes}}', { count });
}

function unitOf(minutes: number): number {
  return [DAY_MINUTES, HOUR].find((unit) => minutes % unit === 0) ?? 1;
}

function minutesIn({ amount, unit }: { amount: string; unit: number }): number {
  return Math.round(Number(amount) * unit);
}
