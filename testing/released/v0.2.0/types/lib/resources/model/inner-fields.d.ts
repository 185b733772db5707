import type { FieldDescription, Json, Row } from './description';
type Placed = Pick<FieldDescription, 'name' | 'inside'>;
export declare function valueIn(record: Row, { name, inside }: Placed): Json | undefined;
export declare function flattened(fields: Placed[], record: Row): Row;
export declare function withoutInnerFields(fields: Placed[], record: Row): Row;
export declare function placeOf({ name, inside }: Placed): [holder: string, key?: string];
export declare function changedHolders(fields: Placed[], values: Row, before?: Row): Row;
export declare function hasInnerInputs({ input }: Pick<FieldDescription, 'input'>): boolean;
export {};
