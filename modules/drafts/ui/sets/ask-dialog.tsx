import type { ComponentProps, ReactNode } from 'react';
import { Field } from '@/lib/ui/field';
import { Input } from '@/lib/ui/input';
import { SubmitDialog } from '@/lib/ui/submit-dialog';

interface AskDialogProps {
  title: string;
  description?: string;
  label: string;
  input: ComponentProps<'input'>;
  submitLabel: string;
  onAnswer: (text: string) => Promise<unknown>;
  onClose: () => void;
}

/** Asks for one value, and keeps it if it is refused. */
export default function AskDialog(props: AskDialogProps): ReactNode {
  const { label, input, onAnswer, ...dialog } = props;
  return (
    <SubmitDialog
      {...dialog}
      size="sm"
      persistent
      onSubmit={({ answer = '' }) => onAnswer(answer).then(dialog.onClose)}
    >
      {(failure) => (
        <Field label={label} error={failure}>
          {(control) => <Input {...control} {...input} name="answer" />}
        </Field>
      )}
    </SubmitDialog>
  );
}
