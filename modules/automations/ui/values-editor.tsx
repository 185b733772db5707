import { Plus, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { type FieldDescription, type Json, t } from '@/lib/shared';
import { Button, IconButton } from '@/lib/ui/button';
import { ErrorText } from '@/lib/ui/field';
import { FormField } from '@/lib/ui/form/form-field';
import { textField } from '@/lib/ui/form/text-field';
import { isWithin, without } from '@/lib/ui/form/values';
import { Input } from '@/lib/ui/input';
import { OptionList } from '@/lib/ui/options/lazy-option-list';
import { PlaceholderPicker } from '@/lib/ui/placeholder-picker';
import { Popover } from '@/lib/ui/popover';
import { asInput, isFreeText } from './fields';
import { groupOf, type Part } from './group';
import { PlaceholderField } from './placeholder-field';

interface ValuesEditorProps {
  part: Part;
  /** The fields that can be set. Without them, any name can be typed. */
  fields?: FieldDescription[];
  /** The resource whose fields placeholders offer. */
  resource?: string;
}

/** Values by name. Each has its field's own input, or else holds placeholders. */
export function ValuesEditor({ part, fields, resource }: ValuesEditorProps): ReactNode {
  const { values, errors, readOnly, onChange } = part;
  const set = (name: string, value: Json, problem?: string): void =>
    onChange({ ...values, [name]: value }, problem);
  // Here an emptied value stays, since a step may clear a field.
  const group = { ...groupOf(part, []), change: set };
  const needed = fields?.filter(({ required }) => required).map(({ name }) => name) ?? [];
  const names = [...new Set([...needed, ...Object.keys(values)])];
  const unplaced = Object.entries(errors).filter(
    ([path]) => !names.some((one) => isWithin(path, one)),
  );

  function row(name: string): ReactNode {
    const declared = fields?.find((one) => one.name === name);
    const value = values[name];
    const field = declared ? asInput(declared) : fieldFor(name, value);
    const isRich = field.input === 'richText';
    const isText =
      isFreeText(field) || (!isRich && typeof value === 'string' && value.includes('{{'));
    const isNeeded = needed.includes(name);
    return (
      <div key={name} className="flex items-start gap-1">
        <div className="relative min-w-0 grow">
          {isText ? (
            <PlaceholderField field={{ ...field, required: isNeeded }} {...{ group, resource }} />
          ) : (
            <FormField field={{ ...field, required: isNeeded }} group={group} />
          )}
          {!isText && !isRich && resource && !readOnly && (
            <div className="absolute -top-1 end-0">
              <PlaceholderPicker resource={resource} onPick={({ text }) => set(name, text)} />
            </div>
          )}
        </div>
        {!readOnly && !isNeeded && (
          <IconButton
            className="mt-7"
            icon={<X />}
            label={t('Remove {name}', { name: field.label })}
            onClick={() => onChange(without(values, (key) => key === name))}
          />
        )}
      </div>
    );
  }

  const rest = fields?.filter(({ name }) => !names.includes(name));
  return (
    <>
      {names.map(row)}
      {unplaced.map(([path, message]) => (
        <ErrorText key={path}>{message}</ErrorText>
      ))}
      {!readOnly && !rest && <NameAdder onAdd={(name) => set(name, values[name] ?? '')} />}
      {!readOnly && rest && rest.length > 0 && (
        <Popover
          label={t('Set a field')}
          className="w-64"
          trigger={
            <Button size="sm" className="self-start">
              <Plus /> {t('Set a field')}
            </Button>
          }
        >
          {(close) => (
            <OptionList
              field={{ choices: rest.map(({ name, label }) => ({ value: name, label })) }}
              chosen={[]}
              onPick={({ value: name }) => {
                const isFlag = rest.some((one) => one.name === name && one.kind === 'boolean');
                set(String(name), isFlag ? true : null);
                close();
              }}
            />
          )}
        </Popover>
      )}
    </>
  );
}

/** What the API stored under a free name need not be text. */
function fieldFor(name: string, value: Json | undefined): FieldDescription {
  const isText = typeof (value ?? '') === 'string';
  return textField(name, name, isText ? {} : { kind: 'json', input: 'json' });
}

function NameAdder({ onAdd }: { onAdd: (name: string) => void }): ReactNode {
  const [name, setName] = useState('');

  function add(): void {
    if (name.trim()) onAdd(name.trim());
    setName('');
  }

  return (
    <div className="flex items-center gap-2">
      <Input
        aria-label={t('The name of a value to send')}
        placeholder={t('The name of a value to send')}
        value={name}
        onChange={({ target }) => setName(target.value)}
        onKeyDown={(event) => {
          if (event.key !== 'Enter') return;
          event.preventDefault();
          add();
        }}
      />
      <Button disabled={!name.trim()} onClick={add}>
        <Plus /> {t('Add')}
      </Button>
    </div>
  );
}
