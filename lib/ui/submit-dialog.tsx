import type { FormEvent, ReactNode } from 'react';
import { Alert } from './alert';
import { causesOf } from './causes';
import { Dialog, DialogActions, type DialogProps } from './dialog';
import { useSubmit } from './use-submit';

interface SubmitDialogProps extends Omit<DialogProps, 'children'> {
  submitLabel: string;
  destructive?: boolean;
  disabled?: boolean;
  /** Gets the inputs that have a `name`. It ends by closing the dialog or leaving the page. */
  onSubmit: (values: Record<string, string>) => Promise<unknown>;
  /** A refusal stands under them. A function is given it instead, to show beside an input. */
  children: ReactNode | ((failure: string | undefined) => ReactNode);
}

/** A dialog around inputs of your own, which keeps what was typed if it is refused. */
export function SubmitDialog(props: SubmitDialogProps): ReactNode {
  const { submitLabel, destructive, disabled, onSubmit, children, ...dialog } = props;
  const { submit, isBusy, failure } = useSubmit(onSubmit, causesOf);
  const placesFailure = typeof children === 'function';

  function send(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    // React would hand it on to a form that opened the dialog.
    event.stopPropagation();
    const entries = [...new FormData(event.currentTarget)];
    void submit(Object.fromEntries(entries.map(([name, value]) => [name, String(value)])));
  }

  return (
    <Dialog {...dialog}>
      <form className="flex flex-col gap-4" onSubmit={send}>
        {placesFailure ? children(failure) : children}
        {failure && !placesFailure && <Alert tone="danger">{failure}</Alert>}
        <DialogActions
          type="submit"
          variant={destructive ? 'danger' : 'primary'}
          busy={isBusy}
          disabled={disabled}
          onCancel={dialog.onClose}
        >
          {submitLabel}
        </DialogActions>
      </form>
    </Dialog>
  );
}
