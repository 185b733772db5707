import type { Context } from '../../runtime/context';
import type { Resource } from '../define/resource';
import type { Row } from '../model/description';
type Save = {
    values: Row;
    before?: Row;
};
type SaveCheck = (context: Context, resource: Resource, saves: Save[]) => Promise<void>;
export declare const saveChecks: import("../../slots/slots").Slot<SaveCheck>;
export declare function runSaveChecks(context: Context, resource: Resource, saves: Save[]): Promise<void>;
export {};
