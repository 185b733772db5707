import type { WriteContext } from '../../runtime/context';
import type { Row } from './description';
type Hook<Change> = (context: WriteContext, change: Change) => Promise<void> | void;
export interface Change<Item> {
    values: Partial<Item>;
    before?: Item;
}
export interface ResourceHooks<Item = Row> {
    beforeLock?: Hook<{
        fields?: string[];
    }>;
    beforeCreate?: Hook<Change<Item>>;
    beforeUpdate?: Hook<Required<Change<Item>>>;
    beforeSave?: Hook<Change<Item>>;
    beforeSaveAll?: Hook<Change<Item>[]>;
    afterSave?: Hook<Change<Item> & {
        record: Item;
    }>;
    afterCreate?: Hook<Change<Item> & {
        record: Item;
    }>;
    afterUpdate?: Hook<Required<Change<Item>> & {
        record: Item;
    }>;
    beforeDelete?: Hook<{
        record: Item;
        force: boolean;
    }>;
    afterDelete?: Hook<{
        record: Item;
    }>;
}
export {};
