import type { Scope } from '../../access/scope';
import type { Context } from '../../runtime/context';
import type { Resource } from '../define/resource';
export declare const SLOT_NAMES: readonly ['subtitle', 'buttons', 'notices', 'body', 'side', 'preview', 'editForm', 'createForm', 'selection'];
export type SlotName = (typeof SLOT_NAMES)[number];
export interface RecordSlots<Label = string> extends Partial<Record<SlotName, string>> {
    tabs?: RecordTab<Label>[];
    appliesTo?(resource: Resource, scope: Scope): boolean;
    isOffered?(context: Context, resource: Resource): Promise<boolean>;
}
export interface RecordTab<Label = string> {
    id: string;
    label: Label;
    component: string;
    badge?: string;
    first?: boolean;
    appliesTo?(resource: Resource, scope: Scope): boolean;
}
export declare function slotComponents(slots?: RecordSlots): string[];
