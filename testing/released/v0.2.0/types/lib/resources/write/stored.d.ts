import { Statement, type TextRow } from '../../db/statement';
import type { View } from '../access/view';
import type { Field } from '../define/field';
import type { Labels, Row } from '../model/description';
export interface Stored {
    key: TextRow;
    record: Row;
    labels: Labels;
}
export declare const GIVEN = "\"keelson given\"";
export declare function givenRows(rows: TextRow[], width: number, statement: Statement): string;
export declare function among(fields: Field[], rows: TextRow[], statement: Statement): string;
export declare function keySql({ resource }: View): string[];
export declare function lockRecords(view: View, keys: TextRow[]): Promise<Stored[]>;
export declare function findRecords(view: View, keys: TextRow[]): Promise<Stored[]>;
