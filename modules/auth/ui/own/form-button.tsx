'use client';

import { type ReactNode, useState } from 'react';
import { Button } from '@/lib/ui/button';
import { type CallName, callApi } from '@/lib/ui/call';
import type { FormDialogProps } from '@/lib/ui/form/form-dialog';
import { onDemand } from '@/lib/ui/on-demand';
import { useChange } from './use-change';

const FormDialog = onDemand(() => import('@/lib/ui/form/form-dialog'));

interface FormButtonProps extends Omit<FormDialogProps, 'onSubmit' | 'onClose' | 'children'> {
  action: CallName;
  success?: string;
  /** A page to load afterwards. */
  next?: string;
  children: ReactNode;
}

/** Opens a form in a dialog, and posts it. */
export function FormButton({
  action,
  success,
  next,
  children,
  ...dialog
}: FormButtonProps): ReactNode {
  const { submit } = useChange();
  const [isOpen, setOpen] = useState(false);

  async function send(values: object): Promise<void> {
    await callApi(action, values);
    if (!next) return setOpen(false);
    location.assign(next);
    // The button stays busy until that page has arrived.
    return new Promise(() => {});
  }

  return (
    <>
      <Button size="sm" onClick={() => setOpen(true)}>
        {children}
      </Button>

      {isOpen && (
        <FormDialog
          {...dialog}
          onSubmit={(values) => submit(() => send(values), success)}
          onClose={() => setOpen(false)}
        />
      )}
    </>
  );
}
