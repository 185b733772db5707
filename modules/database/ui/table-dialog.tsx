import { type ReactNode, useState } from 'react';
import { type Choice, msg, type Row, t, translateLabels } from '@/lib/shared';
import { callApi } from '@/lib/ui/call';
import FormDialog from '@/lib/ui/form/form-dialog';
import { textField } from '@/lib/ui/form/text-field';
import { toast } from '@/lib/ui/toast';
import type { TableState } from '../outputs';
import { ChildrenList } from './children-list';
import { ColumnList } from './column-list';
import { PeopleOptions } from './people-options';
import { TableTranslations } from './table-translations';
import { addressOf } from './use-tables';

const NAMES = [
  textField('plural', msg('Name of the list')),
  textField('singular', msg('Name of one record')),
];

interface TableDialogProps {
  table: TableState;
  /** All of them, among which its children are chosen. */
  tables: TableState[];
  languages: Choice[];
  onSaved: () => Promise<unknown>;
  onClose: () => void;
}

export default function TableDialog({
  table,
  tables,
  languages,
  onSaved,
  onClose,
}: TableDialogProps): ReactNode {
  const [edited, setEdited] = useState(table);
  const { columns, translations, children, people } = edited;
  const change = (changes: Partial<TableState>): void => setEdited({ ...edited, ...changes });

  async function save(_values: Row, names: Row): Promise<void> {
    const chosen = columns.map(
      ({ isKey, kind, isGenerated, refersTo, fills, mayDependOn, indexed, ...column }) => column,
    );
    const indexed = indexedAmong(columns);
    await callApi('database.customiseTable', {
      ...addressOf(table),
      ...names,
      translations: translations === table.translations ? undefined : translations,
      children: children === table.children ? undefined : children,
      people: people === table.people ? undefined : (people ?? null),
      indexed: `${indexed}` === `${indexedAmong(table.columns)}` ? undefined : indexed,
      columns: columns === table.columns ? undefined : chosen,
    });
    await onSaved();
    toast.success(t('Saved.'));
    onClose();
  }

  return (
    <FormDialog
      size="xl"
      title={t('Customise {plural}', { plural: table.plural })}
      description={t(
        'An emptied name goes back to the standard. A hidden column leaves the API too. A secret one is only masked on screens.',
      )}
      mode="update"
      fields={translateLabels(NAMES)}
      layout={[{ columns: 2, children: ['plural', 'singular'] }]}
      values={{ plural: table.plural, singular: table.singular }}
      onSubmit={save}
      onClose={onClose}
    >
      <ColumnList columns={columns} onChange={(all) => change({ columns: all })} />
      <ChildrenList table={edited} tables={tables} onChange={(all) => change({ children: all })} />
      <PeopleOptions table={edited} onChange={(chosen) => change({ people: chosen })} />
      <TableTranslations languages={languages} names={edited} onChange={change} />
    </FormDialog>
  );
}

function indexedAmong(columns: TableState['columns']): string[] {
  return columns.flatMap(({ name, indexed }) => (indexed ? name : []));
}
