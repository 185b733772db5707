import { z } from 'zod';
import { inWords } from '../../language/words';
import type { Children } from '../model/children';
import type { Additions, FieldOptions } from '../model/declaration';
import type { FieldDescription, InputKind, Json, Row } from '../model/description';
import type { Storage } from '../model/storage';
import type { ColumnShape, ColumnType, Reference, TableShape } from '../model/table-shape';
import type { Checked } from '../model/value-checks';
export interface Field extends FieldDescription, Pick<FieldOptions, 'suggest' | 'range' | 'matching' | 'searchOnly' | 'sparse' | 'copied'>, Pick<FieldOptions, 'keys' | 'identifies'>, ColumnType, Pick<ColumnShape, 'onCreate' | 'onUpdate'> {
    storage: Storage;
    sql?: string;
    column?: string;
    value?(record: Row): Json;
    references?: Reference;
    link?: Link;
    permission?: string;
    shape?: z.ZodObject;
    listShape?: z.ZodArray;
    aliases: string[];
    fallback?: Json;
    refusesEmpty: boolean;
    requiredWhen?: FieldDescription['visibleWhen'];
    mayBeBlank?: boolean;
    check?(given: unknown, stored?: Json): Checked;
    checkTexts?(given: Json | undefined, primary: Json | undefined, stored?: Json): Checked;
    holdsFields?: boolean;
}
export interface Link {
    table: string;
    near: ColumnShape & {
        references: Reference;
    };
    far: ColumnShape & {
        references: Reference;
    };
    position?: ColumnShape;
    others?: ColumnShape[];
    filled?: Record<string, string>;
}
export type BareField = Omit<ColumnShape, 'column'> & Pick<Field, 'sql' | 'column' | 'value' | 'link' | 'check'> & {
    childRows?: Children;
};
export declare function columnField(table: TableShape, column: ColumnShape): BareField;
export declare function extraFields({ computed, virtual, }: Additions<Row, string, string, string>): BareField[];
export declare function linkField(name: string, link: Link): BareField;
export declare function toField(bare: BareField, options: FieldOptions, { isKey, readable, editable }: {
    isKey: boolean;
    readable: boolean;
    editable: boolean;
}): Field;
export declare function plainInputFor({ kind }: Pick<Field, 'kind'> & Partial<Field>): InputKind;
export { inWords };
