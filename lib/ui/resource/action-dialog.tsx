import type { ReactNode } from 'react';
import type { ActionDescription, Row } from '../../resources/description';
import { Dialog } from '../dialog';
import { Form } from '../form/form';

interface ActionDialogProps {
  action: ActionDescription;
  /** What the action is done to. */
  subject: string;
  /** The key of that record, for an input that depends on it. */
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
  const hasInput = action.fields.length > 0;
  return (
    <Dialog
      title={`${action.label}: ${subject}`}
      description={action.confirm}
      size={hasInput ? 'md' : 'sm'}
      persistent={hasInput}
      onClose={onClose}
    >
      <Form
        variant="dialog"
        fields={action.fields}
        values={values}
        submitLabel={action.label}
        destructive={action.destructive}
        onSubmit={(input) => onRun(input)}
        onCancel={onClose}
      />
    </Dialog>
  );
}
