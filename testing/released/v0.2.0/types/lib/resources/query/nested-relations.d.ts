import { type Target, type View } from '../access/view';
import type { Field } from '../define/field';
import type { Json } from '../model/description';
export interface NestedReference {
    target: Target;
    id: Json;
    path: string;
}
export declare function holdsRelations(field: Field): boolean;
export declare function nestedReferences({ catalog }: Pick<View, 'catalog'>, field: Field, value: Json | undefined): NestedReference[];
export declare function byTarget(references: NestedReference[]): [Target, NestedReference[]][];
export declare function suitsTarget({ target, id }: NestedReference): boolean;
