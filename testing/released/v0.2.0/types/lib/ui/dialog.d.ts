import { type ComponentProps, type ReactNode } from 'react';
import { Button, type ButtonProps } from './button';
declare const WIDTHS: {
    sm: string;
    md: string;
    lg: string;
    xl: string;
};
export interface DialogProps {
    title: string;
    description?: ReactNode;
    size?: keyof typeof WIDTHS;
    persistent?: boolean;
    onClose: () => void;
    children?: ReactNode;
}
export declare function Dialog(props: DialogProps): ReactNode;
export declare function DialogFooter({ children }: {
    children: ReactNode;
}): ReactNode;
export declare function DialogActions({ onCancel, ...action }: ButtonProps & {
    onCancel: () => void;
}): ReactNode;
export declare function CloseButton(props: ComponentProps<typeof Button>): ReactNode;
export declare function useReturnFocus(): (event: Event) => void;
export {};
