import { type ReactNode } from 'react';
interface MenuItem {
    label: string;
    icon?: ReactNode;
    href?: string;
    download?: boolean;
    onSelect?: () => void;
    checked?: boolean;
    destructive?: boolean;
    disabled?: boolean;
    hint?: string;
}
export type MenuEntry = MenuItem | {
    heading: string;
} | 'separator';
interface MenuPanelProps {
    anchor: HTMLElement;
    label: string;
    items: MenuEntry[];
    align?: 'start' | 'end';
    onClose: () => void;
}
export default function MenuPanel(props: MenuPanelProps): ReactNode;
export {};
