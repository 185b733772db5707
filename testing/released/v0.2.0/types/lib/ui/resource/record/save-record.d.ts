import { type FieldDescription, type RecordResult, type ResourceDescription, type Row } from '../../../resources/model/description';
export interface Conflict {
    base: RecordResult;
    theirs: RecordResult;
    fields: FieldDescription[];
    changes: Row;
}
export type Resolve = (conflict: Conflict) => Promise<Row | undefined>;
export declare function saveRecord(resource: ResourceDescription, base: RecordResult, changes: Row, resolve: Resolve, options?: {
    undoable?: boolean;
    changeSet?: string;
}): Promise<RecordResult | undefined>;
export declare function valuesToSend({ fields }: ResourceDescription, values: Row, stored?: Row): Promise<Row>;
export declare function valuesHeld({ fields }: ResourceDescription, stored: Row, changes: Row, names: string[]): Row;
