import { type ApiRequest } from './api-request';
import type { CallName, InputOf, OutputOf, Unchecked } from './call-types';
export type { CallName, InputOf, OutputOf } from './call-types';
type Arguments<Input> = Record<never, never> extends Input ? [input?: Input | Unchecked] : [input: Input | Unchecked];
export declare function callApi<Name extends CallName>(name: Name, ...[input]: Arguments<InputOf<Name>>): Promise<OutputOf<Name>>;
export declare function apiUrl<Name extends CallName>(name: Name, ...[input]: Arguments<InputOf<Name>>): string;
export declare function namedRequest(name: string, input?: unknown): ApiRequest;
