import type { Context } from '../../runtime/context';
import type { Catalog } from '../access/catalog';
import { type Target, type View } from '../access/view';
import type { Field } from '../define/field';
import type { Resource } from '../define/resource';
interface Reference extends Target {
    from: Pick<Field, 'name' | 'relation'>;
}
export declare function referencesOf(catalog: Catalog, { fields, actions }: Resource): Reference[];
export declare function viewToPick(context: Context, resource: Resource): Promise<View>;
export {};
