import type { WriteContext } from '../runtime/context';
export interface TriggerOwner {
    prefix: string;
    label: string;
    href(triggerName: string): string;
}
export declare const triggerOwners: import("../slots/slots").Slot<TriggerOwner>;
export declare function alterTriggers({ sql }: WriteContext, statement: string): Promise<void>;
