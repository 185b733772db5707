import type { ActionDescription, Relation, Row } from '../../resources/model/description';
export declare const LOOKED_UP_AT_ONCE = 100;
export declare function sharedValues({ dependsOn, matches }: Relation, values: Row): Row;
export declare function narrowingOf(relation: Relation, values: Row): {
    filter: Record<string, string>;
    outside?: string;
};
export declare function startingFields({ fields }: ActionDescription): string[];
export declare function relatedPath(relation: Relation, value: string): string;
