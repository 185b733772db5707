import type { ReactNode } from 'react';
import { t } from '../../../language/messages';
import { Button } from '../../button';
import { Checkbox } from '../../checkbox';
import { fieldsNamed } from '../naming';
import { useList } from './list-context';
import { isListable } from './shown-query';

export default function ColumnChoices(): ReactNode {
  const { resource, where, columns, chooseColumns } = useList();
  const offered = [
    ...new Set([...fieldsNamed(resource, resource.columns), ...resource.fields]),
  ].filter((field) => isListable(field) && !Object.hasOwn(where, field.name));

  function toggle(name: string): void {
    const chosen = offered.filter((field) => columns.includes(field) !== (field.name === name));
    chooseColumns(chosen.map((field) => field.name));
  }

  return (
    <>
      {offered.map((field) => (
        <label
          key={field.name}
          className="flex h-8 cursor-pointer items-center gap-2 rounded-md px-2 hover:bg-subtle"
        >
          <Checkbox
            checked={columns.includes(field)}
            disabled={columns.length === 1 && columns.includes(field)}
            onChange={() => toggle(field.name)}
          />
          <span className="truncate">{field.label}</span>
        </label>
      ))}
      <div className="-mx-1 mt-1 border-t px-1 pt-1">
        <Button variant="ghost" size="sm" onClick={() => chooseColumns(undefined)}>
          {t('Reset columns')}
        </Button>
      </div>
    </>
  );
}
