import type { Json } from './description';
import type { ColumnType } from './table-shape';
type Typed = Pick<ColumnType, 'kind' | 'itemKind' | 'format' | 'decimalMark'>;
export declare function asTextSql({ kind }: Typed, expression: string): string;
export declare function fromText({ kind, itemKind }: Typed, text: string | null): Json;
export declare function toText(type: Typed, value: Json): string | null;
export declare function isSameValue(one: Json | undefined, other: Json | undefined): boolean;
export {};
