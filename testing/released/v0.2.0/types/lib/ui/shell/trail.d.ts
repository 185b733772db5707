import type { Area, Navigation, NavigationGroup, NavigationItem, ShellView } from '../../registry/shared';
export declare const AREA_ROOTS: Record<Area, string>;
export interface Place {
    area: Area;
    trail: NavigationItem[];
}
export declare function placeOf(navigation: Navigation, path: string): Place;
export declare function firstHref(groups: NavigationGroup[]): string | undefined;
export declare function hrefsIn(navigation: Navigation): string[];
export declare function shortened(view: ShellView, path: string): ShellView;
