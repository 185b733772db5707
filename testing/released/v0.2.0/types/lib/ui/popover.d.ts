import { type ReactNode } from 'react';
import { type Trigger } from './use-anchor';
interface PopoverProps {
    trigger: Trigger;
    label: string;
    align?: 'start' | 'end';
    className?: string;
    children: ReactNode | ((close: () => void) => ReactNode);
}
export declare function Popover({ trigger, children, ...panel }: PopoverProps): ReactNode;
export {};
