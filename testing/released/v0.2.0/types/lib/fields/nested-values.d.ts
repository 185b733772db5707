import type { FieldError } from '../errors/problem';
import type { Json } from '../resources/model/description';
import type { Checked } from '../resources/model/value-checks';
import { type FieldDefinition } from './definition';
import type { Check } from './values';
export declare function nestedCheckOf(definition: FieldDefinition, checkOf: (field: FieldDefinition) => Check, { isLenient }?: {
    isLenient?: boolean | undefined;
}): Check;
export declare function checkedOf(value: Json, errors: FieldError[]): Checked;
export declare function defaultOf(definition: FieldDefinition, check: Check): Json | undefined;
