import type { ReactNode } from 'react';
import type { ActionDescription, Row } from '../../resources/model/description';
import FormDialog from '../form/form-dialog';
import { without } from '../form/values';
import { startingFields } from '../options/relation';

interface ActionDialogProps {
  action: ActionDescription;
  /** What the action is done to. */
  subject: string;
  /** That record, or what a selection has in common, for the pickers that depend on it. */
  values?: Row;
  onRun: (input: Row) => Promise<void>;
  onClose: () => void;
}

/** Asks for an action's confirmation and its input. */
export default function ActionDialog({
  action,
  subject,
  values,
  onRun,
  onClose,
}: ActionDialogProps): ReactNode {
  const starting = ['id', ...startingFields(action)];
  return (
    <FormDialog
      title={`${action.label}: ${subject}`}
      description={action.confirm}
      size={action.fields.length > 0 ? 'md' : 'sm'}
      fields={action.fields}
      values={without(values ?? {}, (name) => !starting.includes(name))}
      submitLabel={action.confirmLabel ?? action.label}
      destructive={action.destructive}
      onSubmit={(input) => onRun(input)}
      onClose={onClose}
    />
  );
}
