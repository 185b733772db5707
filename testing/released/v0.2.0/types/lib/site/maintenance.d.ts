import type { Registry } from '../registry/registry';
import type { Context } from '../runtime/context';
export declare const maintenanceSwitch: import("../slots/slots").Slot<(context: Context) => Promise<boolean>>;
export declare function isInMaintenance(context: Context): Promise<boolean>;
export declare function openPaths({ pages, routes, addresses }: Registry): RegExp;
export declare function maintenanceNotice(context: Context): Promise<Response>;
