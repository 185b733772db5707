export type { BulkAnswer, BulkResult } from './outputs';
export declare const BULK_RUN = "kernel.bulk";
