import type { Context } from '../../runtime/context';
import type { Field } from '../define/field';
import { type Children } from '../model/children';
import { type View } from './view';
export interface ChildView<Within extends Context = Context> extends View<Within> {
    children: Children;
    ownKey: Field[];
    cells: Field[];
    inheritedTenant?: Field;
}
export declare function childViewOf<Within extends Context>({ context, catalog, resource: parent, level }: View<Within>, { storage: { children } }: Field): Promise<ChildView<Within> | undefined>;
