import type { Runtime } from './runtime';
export interface Fault {
    name: string;
    message: string;
}
export declare const REFUSALS = "kernel.refusals";
export declare function noteFault(runtime: Runtime, name: string, thrown: unknown): Promise<void>;
export declare function clearFault({ aside }: Runtime, name: string): Promise<void>;
export declare function recentFaults({ aside }: Runtime): Promise<Fault[]>;
export declare function noteRefusals(runtime: Runtime): (share: string) => void;
