import type { FieldDescription, FieldKind, Json, OnDelete } from './description';
export interface TableShape {
    schema: string;
    name: string;
    kind: 'table' | 'view';
    columns: ColumnShape[];
    key: string[];
    hasPolicies?: boolean;
    isJoinTable?: boolean;
}
export interface ColumnShape extends ColumnType {
    name: string;
    column: string;
    nullable: boolean;
    hasDefault: boolean;
    generated: boolean;
    default?: Json;
    comment?: string;
    enumValues?: string[];
    references?: Reference;
    isUnique?: boolean;
    secret?: boolean;
    onCreate?(): unknown;
    onUpdate?(): unknown;
}
export interface Reference {
    table: string;
    column: string;
    onDelete?: OnDelete;
    mayDangle?: boolean;
}
export interface ColumnType {
    kind: FieldKind;
    itemKind?: FieldKind;
    type: string;
    declaredType?: string;
    maxLength?: number;
    precision?: number;
    scale?: number;
    ordered?: boolean;
    format?: FieldDescription['format'];
    decimalMark?: '.' | ',';
}
export declare function parseColumnType(spelling: string, isEnum?: boolean): ColumnType;
