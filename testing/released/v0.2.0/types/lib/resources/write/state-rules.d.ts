import type { WriteContext } from '../../runtime/context';
import { type StepAction } from '../access/transitions';
import type { View } from '../access/view';
import { type Row } from '../model/description';
import type { StateRules } from '../model/outputs';
export interface Taking {
    action: StepAction;
    input: Record<string, unknown>;
}
export declare function assertBeginsRight({ resource }: View, states: StateRules, values: Row): void;
export declare function assertNotLocked(view: View<WriteContext>, record: Row, values: Row): void;
export declare function assertNotKept(view: View, states: StateRules, record: Row): void;
export declare function assertMayStep(view: View, states: StateRules, action: StepAction, record: Row): void;
export declare function transitionTo(view: View, states: StateRules, record: Row, to: string): Taking;
