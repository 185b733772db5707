import { type Problem } from '../errors/problem';
import { type Scope } from './scope';
export type Audience = 'public' | 'signedIn' | 'admin' | 'owner';
export interface TenantRule {
    tenantAware?: boolean;
}
export type AccessRule = TenantRule & ({
    permission: string;
    orPermission?: string | string[];
    access?: never;
} | {
    access: Audience;
    permission?: never;
});
export interface OptionalAccessRule extends TenantRule {
    permission?: string;
    orPermission?: string | string[];
    access?: Audience;
}
export declare function allows(rule: OptionalAccessRule, scope: Scope): boolean;
export declare function assertAllowed(rule: OptionalAccessRule, scope: Scope): void;
export declare function hasRule(rule: OptionalAccessRule): boolean;
export declare function suitsTenant({ tenantAware, access }: OptionalAccessRule, scope: Scope): boolean;
export declare function notTenantAware(): Problem;
export declare function readOnlyView({ viewingAs }: Scope): Problem;
