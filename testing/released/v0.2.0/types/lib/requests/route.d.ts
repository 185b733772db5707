import type { ZodType } from 'zod';
import type { AccessRule, OptionalAccessRule } from '../access/rules';
import type { Context } from '../runtime/context';
import type { Reply, Schemas } from './endpoint';
export type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
export interface Route extends OptionalAccessRule {
    method: Method;
    path: string;
    whileOff?: boolean;
    givesWay?: boolean;
    stopsWithClient?: boolean;
    language?: 'caller';
    openApi?: Schemas & {
        name: string;
        summary: string;
        input: ZodType;
    };
    handle(context: Context, request: Request, params: Record<string, string>): Promise<Reply | Response>;
}
export declare function route(address: `${Method} /${string}`, definition: AccessRule & Pick<Route, 'handle' | 'whileOff' | 'givesWay' | 'stopsWithClient' | 'language' | 'openApi'>): Route;
