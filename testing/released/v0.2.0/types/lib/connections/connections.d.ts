import type { Context } from '../runtime/context';
export type Credentials = Partial<Record<string, string>>;
export interface ConnectionName {
    provider: string;
    name: string;
    scopes?: string[];
}
export interface ConnectionUse extends ConnectionName {
    label: string;
    href: string;
    scopes?: string[];
    ownerOnly?: boolean;
}
type Keeper = (context: Context, connection: ConnectionName) => Promise<Credentials>;
export declare const connectionKeepers: import("../slots/slots").Slot<Keeper>;
export declare const connectionUses: import("../slots/slots").Slot<(context: Context) => Promise<ConnectionUse[]>>;
export declare function borrowCredentials(context: Context, connection: ConnectionName): Promise<Credentials>;
export declare function assertConnection(context: Context, field: string, connection: ConnectionName): Promise<void>;
export interface ConnectionCaller {
    check(context: Context, id: string, url: URL): Promise<string>;
    send(context: Context, id: string, url: URL, init: RequestInit): Promise<Response>;
}
export declare const connectionCallers: import("../slots/slots").Slot<ConnectionCaller>;
export {};
