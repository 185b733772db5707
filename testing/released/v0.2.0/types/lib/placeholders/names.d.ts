import type { FieldDescription } from '../resources/model/description';
type Named = Pick<FieldDescription, 'name' | 'inside'>;
export declare const BUILT_IN_PATHS: readonly ['today', 'now', 'site.name', 'site.url', 'record.link'];
export declare const POSITION = "#";
export declare function shortName({ name, inside }: Named, isRelation: boolean): string;
export declare function pathNameOf(field: FieldDescription, fields: FieldDescription[]): string;
export {};
