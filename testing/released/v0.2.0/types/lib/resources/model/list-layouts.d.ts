import type { FieldDescription } from './description';
export declare const LIST_LAYOUTS: readonly ['board', 'calendar', 'gallery'];
export type ListLayout = (typeof LIST_LAYOUTS)[number];
export declare function suitsLayout(layout: ListLayout, field: FieldDescription): boolean;
