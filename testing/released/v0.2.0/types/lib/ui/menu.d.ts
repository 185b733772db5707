import { type ReactNode } from 'react';
import type { MenuEntry } from './menu-panel';
import { type Trigger } from './use-anchor';
export type { MenuEntry };
interface MenuProps {
    trigger: Trigger;
    label: string;
    items: MenuEntry[];
    align?: 'start' | 'end';
    onOpen?: () => void;
}
export declare function Menu({ trigger, onOpen, ...panel }: MenuProps): ReactNode;
