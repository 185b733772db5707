import type { WriteContext } from '../../runtime/context';
import type { View } from '../access/view';
import type { ResourceHooks } from '../model/declaration';
export declare const HOOKS: {
    readonly create: {
        readonly before: readonly ['beforeCreate', 'beforeSave'];
        readonly after: readonly ['afterSave', 'afterCreate'];
    };
    readonly update: {
        readonly before: readonly ['beforeUpdate', 'beforeSave'];
        readonly after: readonly ['afterSave', 'afterUpdate'];
    };
    readonly delete: {
        readonly before: readonly ['beforeDelete'];
        readonly after: readonly ['afterDelete'];
    };
};
export declare function runHooks(view: View<WriteContext>, names: readonly (keyof ResourceHooks)[], change: object): Promise<void>;
export declare function mapHookError<Result>(work: () => Promise<Result> | Result): Promise<Result>;
