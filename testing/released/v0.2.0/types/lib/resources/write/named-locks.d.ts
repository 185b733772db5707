import type { WriteContext } from '../../runtime/context';
import type { View } from '../access/view';
import type { ResourceHooks } from '../model/declaration';
export declare function takeNamedLocks({ context, resource }: View<WriteContext>, fields?: string[]): Promise<void>;
export declare function onChangeOf(names: string[], take: (context: WriteContext) => Promise<void>): ResourceHooks['beforeLock'];
