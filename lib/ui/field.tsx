import { clsx } from 'clsx';
import { type ReactNode, useId } from 'react';
import { t } from '../language/messages';

/** What ties a control to its label, help and error. Spread it on the control. */
export interface ControlProps {
  id: string;
  'aria-describedby'?: string;
  'aria-invalid'?: true;
}

interface FieldProps {
  label: string;
  help?: ReactNode;
  error?: string;
  required?: boolean;
  /** Puts the control before the label, as a checkbox or a switch wants. */
  inline?: boolean;
  className?: string;
  children: (control: ControlProps) => ReactNode;
}

/** `<Field label="Name">{(control) => <Input {...control} />}</Field>` */
export function Field(props: FieldProps): ReactNode {
  const { label, help, error, required, inline, className, children } = props;
  const id = useId();
  const control = children({
    id,
    'aria-describedby': clsx(error && `${id}-error`, help && `${id}-help`) || undefined,
    'aria-invalid': error ? true : undefined,
  });

  return (
    <div className={clsx('group/field relative flex min-w-0 flex-col gap-1.5', className)}>
      <div className="flex items-center gap-2">
        {inline && control}
        <label id={`${id}-label`} htmlFor={id} className="font-medium">
          {label}
        </label>
        {required && <span className="text-muted text-xs">{t('Required')}</span>}
      </div>
      {!inline && control}
      <ErrorText id={`${id}-error`}>{error}</ErrorText>
      {help && (
        <p id={`${id}-help`} className="text-muted text-xs">
          {help}
        </p>
      )}
    </div>
  );
}

/** What is wrong with an input or a list of them. With no text, it shows nothing. */
export function ErrorText({ children, id }: { children?: string; id?: string }): ReactNode {
  if (!children) return null;
  return (
    <p id={id} role="alert" className="text-danger text-xs">
      {children}
    </p>
  );
}
