import type { Json } from '../resources/model/description';
export declare function isSameJson(one: Json | undefined, other: Json | undefined): boolean;
export declare function textOf(value: Json | undefined): string;
export declare function isUuid(value: Json | undefined): boolean;
