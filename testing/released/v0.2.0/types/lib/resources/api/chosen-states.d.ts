import type { Context } from '../../runtime/context';
import type { Field } from '../define/field';
import type { Resource } from '../define/resource';
import type { ChosenStates } from '../model/chosen-states';
export declare function withChosenStates(resource: Resource, chosen: ChosenStates | null | undefined, language: string): Resource;
export declare function mayHoldState({ key }: Resource, field: Field): boolean;
export declare function assertStatesFit({ app }: Context, resource: Resource, chosen: ChosenStates, path: string): void;
