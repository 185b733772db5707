import type { FieldDescription, Json, Row } from '../resources/model/description';
export interface Operand {
    name: string;
    column?: string;
}
type Term = Operand | {
    digits: string;
} | {
    operator: string;
    left: Term;
    right: Term;
};
interface Formula {
    term: Term;
    operands: Operand[];
}
type Numeric = Pick<FieldDescription, 'kind' | 'scale'>;
export declare const NUMERIC_KINDS: string[];
export declare function parseFormula(text: string): Formula;
export declare function formulaValues(fields: (Numeric & Pick<FieldDescription, 'name' | 'formula'>)[], record: Row, before?: Row): Row;
export declare function sumOf(field: Numeric, rows: Row[], column: string): Json;
export {};
