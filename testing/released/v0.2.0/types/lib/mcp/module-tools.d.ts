import type { Operation } from '../operations/operation';
export declare const mcpTools: import("../slots/slots").Slot<{
    name: string;
    description: string;
    operation: Operation;
}>;
