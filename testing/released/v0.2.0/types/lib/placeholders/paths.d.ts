import { type View } from '../resources/access/view';
import type { Field } from '../resources/define/field';
export interface Hop {
    path: string;
    view: View;
    field: Field;
    link?: {
        to: Field;
        target: View;
        isInbound: boolean;
        position?: string;
    };
    isMany: boolean;
}
export interface PlaceholderFault {
    path: string;
    message: string;
    isUnreadable?: boolean;
}
export declare function placeholderFaults(view: View, paths: string[], extras?: string[]): PlaceholderFault[];
export declare function assertPlaceholders(faults: PlaceholderFault[], field?: string): void;
export declare function routeOf(start: View, path: string): Hop[] | PlaceholderFault;
