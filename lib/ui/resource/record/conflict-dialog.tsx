import { type ReactNode, useState } from 'react';
import { t } from '../../../language/messages';
import type { FieldDescription, Json, Labels, Row } from '../../../resources/model/description';
import { hasInnerInputs, valueIn } from '../../../resources/model/inner-fields';
import { Button } from '../../button';
import { Dialog, DialogFooter } from '../../dialog';
import { without } from '../../form/values';
import { isSameJson } from '../../json-values';
import { RadioCard } from '../../radio-card';
import { rich } from '../../rich';
import { ComparedValue } from './compared-value';
import type { Conflict } from './save-record';

type Side = 'theirs' | 'mine';

interface ConflictDialogProps {
  conflict: Conflict;
  onAnswer: (kept?: Row) => void;
}

export default function ConflictDialog({ conflict, onAnswer }: ConflictDialogProps): ReactNode {
  const { base, theirs, fields, changes } = conflict;
  const [chosen, setChosen] = useState<Record<string, Side>>({});
  const contested = fields.filter(
    (field) =>
      Object.hasOwn(changes, field.name) &&
      !isSameJson(changes[field.name], valueIn(theirs.data, field)),
  );

  function version(field: FieldDescription, value: Json | undefined, labels: Labels): ReactNode {
    return (
      <ComparedValue
        field={field}
        value={value}
        before={valueIn(base.data, field) ?? null}
        labels={labels}
      />
    );
  }

  function current(field: FieldDescription): ReactNode {
    const value = version(field, valueIn(theirs.data, field), theirs.labels);
    return field.kind === 'json' ? value : rich('Now {value}', { value });
  }

  function option(field: FieldDescription, side: Side): ReactNode {
    const isMine = side === 'mine';
    return (
      <RadioCard
        name={field.name}
        caption={isMine ? t('Yours') : t('Theirs')}
        checked={chosen[field.name] === side}
        onChange={() => setChosen({ ...chosen, [field.name]: side })}
      >
        {version(field, valueIn(isMine ? changes : theirs.data, field), theirs.labels)}
      </RadioCard>
    );
  }

  return (
    <Dialog
      title={t('Someone else changed this record')}
      description={
        contested.length > 0
          ? t('Where you both changed a field, choose which to keep.')
          : t('You changed different fields, so both your changes and theirs can be kept.')
      }
      persistent
      onClose={() => onAnswer()}
    >
      {fields.map((field) => (
        <fieldset key={field.name} className="min-w-0 space-y-1.5">
          <legend className="mb-0.5 font-medium">{field.label}</legend>
          {field.kind !== 'json' && (
            <p className="text-muted">
              {rich('Was {value}', {
                value: (
                  <ComparedValue
                    field={field}
                    value={valueIn(base.data, field)}
                    labels={base.labels}
                  />
                ),
              })}
            </p>
          )}
          {field.children && contested.includes(field) && (
            <p className="text-muted">
              {t(
                'Your choice settles only what you both changed. All other changes to the rows are kept.',
              )}
            </p>
          )}
          {contested.includes(field) && hasInnerInputs(field) && (
            <p className="text-muted">
              {t('Your choice settles only what you both changed. All other changes are kept.')}
            </p>
          )}
          {contested.includes(field) ? (
            <div className="grid gap-2 sm:grid-cols-2">
              {option(field, 'theirs')}
              {option(field, 'mine')}
            </div>
          ) : (
            <p>{current(field)}</p>
          )}
        </fieldset>
      ))}
      <DialogFooter>
        <Button onClick={() => onAnswer()}>{t('Keep editing')}</Button>
        <Button
          variant="primary"
          disabled={contested.some(({ name }) => !chosen[name])}
          onClick={() => onAnswer(without(changes, (name) => chosen[name] === 'theirs'))}
        >
          {t('Save')}
        </Button>
      </DialogFooter>
    </Dialog>
  );
}
