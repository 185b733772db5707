import type { Json, Row } from '../resources/model/description';
export interface Block<Field> {
    key: string;
    label: string;
    fields: Field[];
}
export type Nesting<Field> = ({
    key: string;
} | {
    name: string;
}) & {
    fields?: Field[];
    blocks?: Block<Field>[];
    discriminator?: string;
};
export interface Item<Field> {
    values: Row;
    fields?: Field[];
    block?: Block<Field>;
}
export interface Leaf<Field> {
    field: Field;
    value: Json;
    path: string;
}
export interface PlacedField<Field> {
    field: Field;
    path: string;
    within: {
        field: Field;
        block?: Block<Field>;
    }[];
}
export declare function keyOf<Field>(field: Nesting<Field>): string;
export declare function isNesting<Field>({ fields, blocks }: Nesting<Field>): boolean;
export declare function discriminatorOf<Field>({ discriminator }: Nesting<Field>): string;
export declare function valueAt(values: Json | undefined, key: string): Json | undefined;
export declare function itemsOf<Field>(field: Nesting<Field>, value: Json | undefined): Item<Field>[];
export declare function allFields<Field extends Nesting<Field>>(fields: Field[]): PlacedField<Field>[];
export declare function someField<Field extends Nesting<Field>>(fields: Field[], test: (field: Field) => unknown): boolean;
export declare function leavesIn<Field extends Nesting<Field>>(fields: Field[], values: Row): Leaf<Field>[];
export declare function leavesOf<Field extends Nesting<Field>>(field: Field, value: Json | undefined): Leaf<Field>[];
export declare function mapLeaves<Field extends Nesting<Field>>(fields: Field[], values: Row, map: (leaf: Leaf<Field>) => Json | undefined, { onlyKnown }?: {
    onlyKnown?: boolean | undefined;
}): Row;
export declare function inStoredOrder(values: Row): Row;
