'use client';

import { clsx } from 'clsx';
import { X } from 'lucide-react';
import * as Radix from 'radix-ui/dialog';
import { type ComponentProps, type ReactNode, useState } from 'react';
import { t } from '../language/messages';
import { Button, type ButtonProps } from './button';

const WIDTHS = { sm: 'max-w-md', md: 'max-w-xl', lg: 'max-w-3xl', xl: 'max-w-5xl' };

/** A dialog's heading and size, and how it closes. */
export interface DialogProps {
  title: string;
  description?: ReactNode;
  size?: keyof typeof WIDTHS;
  /** Keeps it open on a click outside, where closing would lose something. */
  persistent?: boolean;
  onClose: () => void;
  children?: ReactNode;
}

/** Open for as long as it is rendered. Import it from a file that is itself loaded lazily. */
export function Dialog(props: DialogProps): ReactNode {
  const { title, description, size = 'md', persistent, onClose, children } = props;
  const returnFocus = useReturnFocus();

  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="fixed inset-0 z-50 flex items-start justify-center overflow-y-auto bg-black/40 p-3 sm:py-[10vh] dark:bg-black/60">
          <Radix.Content
            {...(description ? {} : { 'aria-describedby': undefined })}
            className={clsx('floating relative flex w-full flex-col gap-4 p-5', WIDTHS[size])}
            onInteractOutside={(event) => persistent && event.preventDefault()}
            onCloseAutoFocus={returnFocus}
          >
            <div className="space-y-1 pe-8">
              <Radix.Title className="wrap-anywhere font-semibold text-base">{title}</Radix.Title>
              {description && (
                <Radix.Description className="text-muted">{description}</Radix.Description>
              )}
            </div>
            {children}
            <CloseButton size="iconSm" className="absolute top-4 end-4" />
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}

/** The row of a dialog's buttons. */
export function DialogFooter({ children }: { children: ReactNode }): ReactNode {
  return <div className="flex flex-wrap justify-end gap-2 pt-1">{children}</div>;
}

/** The usual footer: Cancel, then the button that does the work, which takes the other props. */
export function DialogActions({
  onCancel,
  ...action
}: ButtonProps & { onCancel: () => void }): ReactNode {
  return (
    <DialogFooter>
      <Button onClick={onCancel}>{t('Cancel')}</Button>
      <Button variant="primary" {...action} />
    </DialogFooter>
  );
}

/** Closes the dialog that it is in. */
export function CloseButton(props: ComponentProps<typeof Button>): ReactNode {
  return (
    <Radix.Close asChild>
      <Button variant="ghost" aria-label={t('Close')} {...props}>
        <X />
      </Button>
    </Radix.Close>
  );
}

/** Radix returns focus to its own trigger, and our dialogs have none. */
export function useReturnFocus(): (event: Event) => void {
  const [opener] = useState(() => globalThis.document?.activeElement);
  return (event) => {
    event.preventDefault();
    if (opener instanceof HTMLElement) opener.focus();
  };
}
