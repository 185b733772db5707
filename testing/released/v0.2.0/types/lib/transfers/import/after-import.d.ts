import type { Resource } from '../../resources/define/resource';
import type { WriteContext } from '../../runtime/context';
export declare const afterImport: import("../../slots/slots").Slot<(context: WriteContext, resource: Resource) => Promise<void>>;
