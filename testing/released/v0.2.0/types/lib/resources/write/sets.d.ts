import type { View } from '../access/view';
import type { CheckedChange } from './apply';
type Planned = Pick<CheckedChange, 'verb'> & Partial<Pick<CheckedChange, 'values' | 'before'>>;
export declare function canApplyTogether(view: View, changes: Planned[]): boolean;
export declare function needsEachRecord({ context, resource }: View, changes: Planned[]): boolean;
export {};
