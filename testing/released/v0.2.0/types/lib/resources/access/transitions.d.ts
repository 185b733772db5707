import type { Scope } from '../../access/scope';
import type { NamedAction, Resource } from '../define/resource';
import type { Row } from '../model/description';
import type { Step } from '../model/states';
export type StepAction = NamedAction & {
    step: Step;
};
export declare function isTransition(action: NamedAction): action is StepAction;
export declare function transitionsFrom({ actions }: Resource, state: string): StepAction[];
export declare function hasRoleFor(scope: Scope, { step }: NamedAction): boolean;
export declare function reasonAgainstStep(scope: Scope, { name, states }: Resource, { step }: NamedAction, record: Row): string | undefined;
export declare function isKeptByState(scope: Scope, { states }: Resource, record: Row): boolean;
export declare function stateLabel(resource: Resource, state: string): string;
