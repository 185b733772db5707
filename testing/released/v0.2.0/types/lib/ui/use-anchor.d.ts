import { type ComponentProps, type ReactElement } from 'react';
export type Trigger = ReactElement<ComponentProps<'button'>>;
interface Anchoring {
    anchor?: HTMLElement;
    setAnchor: (anchor?: HTMLElement) => void;
    triggerProps: ComponentProps<'button'>;
}
export declare function useAnchor(role: 'menu' | 'dialog', loadPanel: () => unknown, onOpen?: () => void): Anchoring;
export {};
