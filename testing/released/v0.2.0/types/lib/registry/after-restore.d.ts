import type { WriteContext } from '../runtime/context';
export type RestoreStep = (context: WriteContext) => Promise<string | undefined>;
export declare const afterRestore: import("../slots/slots").Slot<RestoreStep>;
