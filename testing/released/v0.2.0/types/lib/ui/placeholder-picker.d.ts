import type { ReactNode } from 'react';
import type { Trigger } from './use-anchor';
export interface PlaceholderOffer {
    resource?: string;
    extras?: {
        path: string;
        label: string;
    }[];
    withBlocks?: boolean;
}
export interface Insertion {
    text: string;
    end?: string;
}
interface PlaceholderPickerProps extends PlaceholderOffer {
    into?: string;
    onPick?: (insertion: Insertion) => void;
    trigger?: Trigger;
}
export declare function PlaceholderPicker(props: PlaceholderPickerProps): ReactNode;
export {};
