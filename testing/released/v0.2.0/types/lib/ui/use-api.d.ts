import { type SWRConfiguration, type SWRResponse } from 'swr';
import type { At } from '../resources/model/inferred';
import { type ApiError } from './api';
import { type ApiRequest } from './api-request';
import type { Unchecked, Verbs } from './call-types';
interface ReadOptions<Body> extends SWRConfiguration<Body, ApiError> {
    live?: string[];
    initial?: Body;
    read?: (path: string) => Promise<Body>;
}
export interface RequestOptions<Output> extends Omit<ReadOptions<Output>, 'read'> {
    version?: string;
}
export type Read<Output> = SWRResponse<Output, ApiError>;
export declare function useResource<Subject extends string, Verb extends keyof Verbs<Subject> & string>(resource: Subject, verb: Verb, input: At<Verbs<Subject>[Verb], 'input'> | Unchecked | null, options?: RequestOptions<At<Verbs<Subject>[Verb], 'output'>>): Read<At<Verbs<Subject>[Verb], 'output'>>;
export declare function useRequest<Output>(request: ApiRequest | null, { version, ...options }?: RequestOptions<Output>): Read<Output>;
export declare function useApi<Body>(path: string | null, { live, initial, read, ...options }?: ReadOptions<Body>): SWRResponse<Body, ApiError>;
export {};
