import { type Target, type View } from '../resources/access/view';
import type { Field } from '../resources/define/field';
import type { Json, Labels } from '../resources/model/description';
export declare function labelOf(labels: Labels, field: string, value: Json | undefined): string | undefined;
export declare function labelsOf(labels: Labels, field: string, values: Json[]): string[];
export declare function namedTargetOf(view: View, field: Field): Target | undefined;
