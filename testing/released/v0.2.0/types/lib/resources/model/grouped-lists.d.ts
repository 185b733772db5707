import type { Scope } from '../../access/scope';
export declare const groupedListButtons: import("../../slots/slots").Slot<{
    component: string;
    isOffered(scope: Scope): boolean;
}>;
