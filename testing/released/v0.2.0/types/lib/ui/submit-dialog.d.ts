import type { ReactNode } from 'react';
import { type DialogProps } from './dialog';
interface SubmitDialogProps extends Omit<DialogProps, 'children'> {
    submitLabel: string;
    destructive?: boolean;
    disabled?: boolean;
    onSubmit: (values: Record<string, string>) => Promise<unknown>;
    children: ReactNode | ((failure: string | undefined) => ReactNode);
}
export declare function SubmitDialog(props: SubmitDialogProps): ReactNode;
export {};
