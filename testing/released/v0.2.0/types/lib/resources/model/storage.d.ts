import type { Statement, TextRow } from '../../db/statement';
import type { WriteContext } from '../../runtime/context';
import type { View } from '../access/view';
import type { Field } from '../define/field';
import type { Children } from './children';
import type { Json, Labels, OnDelete, Row } from './description';
export type RecordConditions = (statement: Statement) => string[];
export interface Storage {
    isInRow: boolean;
    table?: string;
    onDelete?: OnDelete;
    children?: Children;
    derive?(record: Row): Json;
    load?(view: View, field: Field, record: RecordConditions, options?: {
        lock?: boolean;
    }): Promise<Loaded | undefined>;
    gather?: {
        by: string;
        load(view: View, field: Field, texts: TextRow, options: Gathering): Promise<LoadedList[]>;
    };
    holdsAny?(view: View, field: Field, texts: TextRow | undefined, statement: Statement): string;
    between?(view: View, statement: Statement): Between;
    comparedIn?(view: View, field: Field): Field;
    fold?(values: Row, before?: Row): void;
    save?(view: View<WriteContext>, field: Field, record: RecordConditions, change: {
        values: Row;
        before?: Row;
    }): Promise<void>;
}
export type Side = Pick<Field, 'sql' | 'kind' | 'type'>;
export interface Between {
    table: string;
    conditions: string[];
    owner: Side;
    near: Side;
    far: Side;
}
export interface Gathering {
    most: number;
    hasUniqueLabels?: boolean;
}
export interface LoadedList extends Loaded {
    value: Json[];
}
export interface Loaded {
    value: Json;
    labels: Record<string, string>;
    shown?: Json;
    innerLabels?: Labels;
    state?: Json;
}
