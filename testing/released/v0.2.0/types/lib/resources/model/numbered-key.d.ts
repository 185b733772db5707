import type { Field } from '../define/field';
export declare function numberedKey([field, ...others]: Field[]): Field | undefined;
