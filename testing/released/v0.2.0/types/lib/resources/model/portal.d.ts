import type { SQL } from 'drizzle-orm';
import type { Scope } from '../../access/scope';
import type { Action } from './declaration';
import type { ResourceDescription } from './description';
export type PortalScope = Scope & Required<Pick<Scope, 'account'>>;
export interface PortalOptions<Name extends string = string, Label = string> {
    rows(scope: PortalScope): SQL;
    fields: (Name | `${Name}.${string}`)[];
    columns?: Name[];
    actions?: (string | PortalAction<Label>)[];
    openTo?(scope: PortalScope): boolean;
    comments?: boolean;
    empty?: Label;
}
type PortalAction<Label> = {
    name: string;
} & Pick<Action<never, never, never, Label>, 'label' | 'confirm' | 'confirmLabel' | 'destructive'>;
export type PortalDescription = Pick<ResourceDescription, 'name' | 'singular' | 'plural' | 'inSentence' | 'empty' | 'icon' | 'key' | 'labelFields' | 'fields' | 'columns' | 'searchable' | 'actions'>;
export declare function portalPath(name: string): string;
export {};
