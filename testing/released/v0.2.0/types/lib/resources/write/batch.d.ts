import type { WriteContext } from '../../runtime/context';
import type { View } from '../access/view';
import type { Row } from '../model/description';
import { assertMay, type OnRefusal } from './refusals';
import type { Stored } from './stored';
type Writing = View<WriteContext>;
export type Change = {
    verb: 'create';
    input: Row;
    values: Row;
    stored?: undefined;
    key?: Row;
} | {
    verb: 'update';
    input: Row;
    values: Row;
    stored: Stored;
} | {
    verb: 'delete';
    input?: undefined;
    values?: undefined;
    stored: Stored;
};
export declare function checkSave(view: Writing, given: Row, stored?: Stored, key?: Row): Change | undefined;
export declare function writeBatch<Item extends {
    change: Change;
}>(view: Writing, given: Item[], onRefusal: OnRefusal<Item>): Promise<void>;
export declare function idOf({ resource }: View, { record }: Stored): string;
export { assertMay, type OnRefusal };
