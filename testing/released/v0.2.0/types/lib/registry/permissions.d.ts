import type { App } from '../app/app';
import type { Module } from './modules';
import type { ListedPermission } from './outputs';
export interface Permission<Label = string> {
    key: string;
    label?: Label;
    icon?: string;
    description?: Label;
}
export type { ListedPermission };
export declare function listPermissions(app: App): Promise<ListedPermission[]>;
export declare function takenKeysFor(app: App, held: string[]): Promise<string[]>;
export declare function declaredPermissions(module: Module): ListedPermission[];
