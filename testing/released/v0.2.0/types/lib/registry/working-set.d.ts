import type { Context } from '../runtime/context';
import type { WorkingSet } from './outputs';
export declare const changeSetBars: import("../slots/slots").Slot<{
    component: string;
    find(context: Context): Promise<Omit<WorkingSet, 'bar'> | undefined>;
}>;
export declare function findWorkingSet(context: Context): Promise<WorkingSet | undefined>;
