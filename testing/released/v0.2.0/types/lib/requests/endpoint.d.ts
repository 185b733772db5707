import type { Scope } from '../access/scope';
import type { Operation } from '../operations/operation';
import type { Method } from './route';
export type JsonSchema = Record<string, unknown>;
export interface Reply {
    status?: number;
    body?: unknown;
    headers?: Record<string, string>;
}
export interface Endpoint<Output = unknown> {
    method: Method;
    path: string;
    input(request: Request, params: Record<string, string>): unknown;
    status?: number;
    isBare?: boolean;
    reply(output: Output): Reply | Response;
    isHeartbeat?: boolean;
    publicMaxAge?: number;
    givesWay?: boolean;
    schemas?(scope: Scope): Schemas;
}
export interface Schemas {
    status?: number;
    request?: JsonSchema;
    requestType?: string;
    query?: JsonSchema;
    response?: JsonSchema;
    fileTypes?: string[];
    isStageable?: boolean;
    takesKey?: boolean;
}
export declare function dataAnswer(data: JsonSchema): JsonSchema;
export declare function fileAnswer(...fileTypes: string[]): () => Schemas;
export declare function fileResponse(body: BodyInit, mediaType: string, name: string): Response;
export declare function endpointOf(operation: Operation, resources: {
    name: string;
}[]): Endpoint | undefined;
export declare const FILE: JsonSchema;
