import { type TextRow } from '../../db/statement';
import type { View } from '../access/view';
import type { Row } from '../model/description';
export interface RowChange {
    key: TextRow;
    values: Row;
}
export declare function insertRows(view: View, changes: RowChange[]): Promise<void>;
export declare function updateRows(view: View, changes: RowChange[]): Promise<void>;
export declare function deleteRows(view: View, changes: RowChange[]): Promise<void>;
