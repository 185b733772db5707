import { type AccessRule, type OptionalAccessRule } from '../access/rules';
import type { Scope } from '../access/scope';
import type { Context } from '../runtime/context';
import type { Area } from './shared';
export interface Tab<Label = string> extends OptionalAccessRule {
    id: string;
    label: Label;
    icon?: string;
    area?: Area;
    path?: string;
    page?: string;
    priority?: number;
    group?: string;
    parent?: string;
    match?: 'exact' | 'prefix' | RegExp;
    visible?: boolean | ((scope: Scope) => boolean);
    subtabs?: 'always' | 'whenActive';
    highlightWithSubtabs?: boolean;
    badge?: string | ((context: Context) => Promise<string | number | undefined>);
    children?(context: Context): Promise<Omit<Tab, 'page' | 'parent'>[]>;
}
export interface TabGroup<Label = string> {
    id: string;
    label?: Label;
    priority?: number;
    folded?: boolean;
}
export type PageDeclaration<Label = string> = AccessRule & {
    path: string;
    page: string;
    title: Label;
};
export interface Page extends OptionalAccessRule {
    module: string;
    path: string;
    file: string;
    title: string;
    area?: Area;
}
export type PlacedTab = Tab & {
    module: string;
    area: Area;
};
export declare const DEFAULT_PRIORITY = 500;
export declare const AREA_ROOTS: Record<Area, string>;
export declare function areaOf(path: string): Area | undefined;
export declare function placeTab(tab: Tab, module: string, parent?: PlacedTab): PlacedTab;
