export type Actor = {
    kind: 'anonymous' | 'system';
} | {
    kind: 'user';
    accountId: string;
} | {
    kind: 'key';
    accountId: string;
    keyId: string;
};
export interface Scope {
    actor: Actor;
    account?: {
        id: string;
        email: string;
        name: string;
    };
    language?: string;
    roles: string[];
    roleIds?: string[];
    permissions: string[];
    takenKeys?: string[];
    skipsRowRules?: boolean;
    proposesFor?: string[];
    isOwner: boolean;
    tenant?: {
        id: string;
        name: string;
    };
    isNarrowed?: boolean;
    viewingAs?: string;
    rateLimit?: number;
}
export declare const ANONYMOUS: Scope;
export declare const SYSTEM: Scope;
export declare function can(scope: Scope, key: string): boolean;
export declare function canAny(scope: Scope, keys: string[]): boolean;
export declare function canAll(scope: Scope, keys: string[]): boolean;
export declare function hasRole(scope: Scope, name: string): boolean;
export declare function isAnonymous(scope: Scope): boolean;
export declare function isSignedIn(scope: Scope): boolean;
export declare function canOpenAdmin(scope: Scope): boolean;
export declare function narrowed(scope: Scope, keys: string[]): Scope;
