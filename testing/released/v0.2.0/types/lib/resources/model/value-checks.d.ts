import type { FieldError } from '../../errors/problem';
import type { Field } from '../define/field';
import type { Json } from './description';
export type Checked = {
    value: Json;
    error?: never;
    inner?: never;
} | {
    error: string;
    value?: never;
    inner?: FieldError[];
};
export declare function errorsOf(name: string, { error, inner }: Checked): FieldError[];
type Type = Pick<Field, 'kind' | 'type' | 'format' | 'scale' | 'decimalMark' | 'currency'>;
type Rules = Type & Pick<Field, 'itemKind' | 'maxLength' | 'precision' | 'choices' | 'range'>;
export declare function checkValue(field: Rules, given: unknown): Checked;
export declare function outOfRange({ range }: Pick<Rules, 'range'>, value: unknown): string | undefined;
export declare function checkKind(field: Type, given: unknown): Checked;
export {};
