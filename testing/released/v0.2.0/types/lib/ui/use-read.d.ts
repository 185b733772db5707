import type { CallName, InputOf, OutputOf, Unchecked } from './call-types';
import { type Read, type RequestOptions } from './use-api';
export declare function useRead<Name extends CallName>(name: Name, input: InputOf<Name> | Unchecked | null, options?: RequestOptions<OutputOf<Name>>): Read<OutputOf<Name>>;
