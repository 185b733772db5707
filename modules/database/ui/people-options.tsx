import type { ReactNode } from 'react';
import { t } from '@/lib/shared';
import { Checkbox } from '@/lib/ui/checkbox';
import { Field } from '@/lib/ui/field';
import { option, Select } from '@/lib/ui/select';
import type { ColumnState, TableState } from '../outputs';
import type { PeoplePreference } from '../tables/preferences';

interface PeopleOptionsProps {
  table: TableState;
  onChange: (people: PeoplePreference | undefined) => void;
}

/** What erasing a person does to their rows in this table. */
export function PeopleOptions({ table, onChange }: PeopleOptionsProps): ReactNode {
  const { people, columns, readOnly } = table;
  const texts = columns.filter(({ kind }) => kind === 'text');
  const [first] = texts;
  if (readOnly || !first) return null;
  const named = (pattern: RegExp): string[] =>
    texts.flatMap(({ name }) => (pattern.test(name) ? name : []));
  const blankable = columns.filter(
    ({ kind, isKey, isGenerated }) => kind && !isKey && !isGenerated,
  );

  function choose(effect: string): void {
    const guessed = named(/mail/i);
    const { email = guessed.length > 0 ? guessed : [first?.name ?? ''] } = people ?? {};
    const name = people?.name ?? named(/^((first|last|full)_?)?name$/i);
    const blank = blankable.flatMap((one) =>
      [...email, ...name].includes(one.name) ? one.name : [],
    );
    onChange(
      effect ? { email, name, erase: effect === 'delete' ? 'delete' : { blank } } : undefined,
    );
  }

  return (
    <div className="space-y-3">
      <Field
        label={t('When a person is erased')}
        help={t('Their rows are found by their email address.')}
      >
        {(control) => (
          <Select
            {...control}
            className="max-w-sm"
            value={typeof people?.erase === 'object' ? 'blank' : (people?.erase ?? '')}
            onChange={({ target }) => choose(target.value)}
          >
            {option('', t('Leave this table alone'))}
            {option('delete', t('Delete their rows'))}
            {option('blank', t('Keep their rows, and blank some columns'))}
          </Select>
        )}
      </Field>
      {people && (
        <>
          <Ticks
            legend={t('Columns with the address')}
            columns={texts}
            chosen={people.email}
            onChange={(email) => email.length > 0 && onChange({ ...people, email })}
          />
          <Ticks
            legend={t('Columns with the name')}
            columns={texts}
            chosen={people.name ?? []}
            onChange={(name) => onChange({ ...people, name })}
          />
        </>
      )}
      {people && people.erase !== 'delete' && (
        <Ticks
          legend={t('Columns to blank')}
          columns={blankable}
          chosen={people.erase.blank}
          onChange={(blank) => onChange({ ...people, erase: { blank } })}
        />
      )}
    </div>
  );
}

interface TicksProps {
  legend: string;
  columns: ColumnState[];
  chosen: string[];
  onChange: (chosen: string[]) => void;
}

function Ticks({ legend, columns, chosen, onChange }: TicksProps): ReactNode {
  const toggle = (toggled: string): void =>
    onChange(
      columns.flatMap(({ name }) => (chosen.includes(name) !== (name === toggled) ? name : [])),
    );
  return (
    <fieldset className="min-w-0">
      <legend className="mb-1 font-medium">{legend}</legend>
      <div className="flex flex-wrap gap-x-4 gap-y-1.5">
        {columns.map(({ name, label }) => (
          <label key={name} className="flex items-center gap-2">
            <Checkbox checked={chosen.includes(name)} onChange={() => toggle(name)} />
            {label}
          </label>
        ))}
      </div>
    </fieldset>
  );
}
