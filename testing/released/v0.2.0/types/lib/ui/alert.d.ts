import type { ReactNode } from 'react';
import { type Tone } from './badge';
interface AlertProps {
    tone?: Tone;
    title?: string;
    action?: ReactNode;
    className?: string;
    children?: ReactNode;
}
export declare function Alert({ tone, title, action, className, children, }: AlertProps): ReactNode;
export {};
