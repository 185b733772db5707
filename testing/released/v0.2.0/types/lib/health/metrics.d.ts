import { Registry } from 'prom-client';
import { type Runtime } from '../runtime/runtime';
export interface AnsweredRequest {
    module: string;
    method: string;
    status: number;
    seconds: number;
}
export declare function countRequest(runtime: Runtime, { seconds, ...labels }: AnsweredRequest): void;
export declare function processMetrics(runtime: Runtime): Registry;
