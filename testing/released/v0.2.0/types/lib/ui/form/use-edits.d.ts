import type { FieldDescription, Json, Row } from '../../resources/model/description';
export interface Typed {
    field: FieldDescription;
    value: Json;
}
interface Edits {
    edits: Row;
    stranded: Typed[];
    set: (name: string, value: Json) => void;
    drop: (isDropped: (name: string, value: Json) => boolean) => void;
}
export declare function useEdits(open: FieldDescription[]): Edits;
export {};
