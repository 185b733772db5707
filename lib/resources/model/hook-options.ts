import type { WriteContext } from '../../runtime/context';
import type { Row } from './description';

type Hook<Change> = (context: WriteContext, change: Change) => Promise<void> | void;

/** `values` holds only what changes. A before-hook may alter it, and may set any column. */
export interface Change<Item> {
  values: Partial<Item>;
  before?: Item;
}

/** In the order that they run, all in the write's transaction. Throw to roll it back. */
export interface ResourceHooks<Item = Row> {
  /**
   * Takes named locks, before an update or a delete locks its records. `fields` names what an update
   * was sent. Without this hook, the locks that the resource's actions name are taken.
   */
  beforeLock?: Hook<{ fields?: string[] }>;
  beforeCreate?: Hook<Change<Item>>;
  beforeUpdate?: Hook<Required<Change<Item>>>;
  beforeSave?: Hook<Change<Item>>;
  /**
   * For many records at once, none of which is written yet. Unlike the other hooks, it lets an
   * import or a bulk change write in sets. After a refusal it runs again on fewer, to find whose.
   */
  beforeSaveAll?: Hook<Change<Item>[]>;
  afterSave?: Hook<Change<Item> & { record: Item }>;
  afterCreate?: Hook<Change<Item> & { record: Item }>;
  afterUpdate?: Hook<Required<Change<Item>> & { record: Item }>;
  /** `force` is the caller's answer to a refusal that named the field `force`. */
  beforeDelete?: Hook<{ record: Item; force: boolean }>;
  afterDelete?: Hook<{ record: Item }>;
}
