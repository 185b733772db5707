import type { SQL } from 'drizzle-orm';
import type { PgTable } from 'drizzle-orm/pg-core';
import type { z } from 'zod';
import type { Scope } from '../../access/scope';
import type { Tab } from '../../registry/tabs';
import type { Context, WriteContext } from '../../runtime/context';
import type { ImportDeclaration } from '../../transfers/import/declaration';
import type { FieldKind, HiddenParts, Json, Layout, Row } from './description';
import type { FieldOptions } from './field-options';
import type { ResourceHooks } from './hook-options';
import type { ListLayout } from './list-layouts';
import type { PeopleOptions } from './people';
import type { PortalOptions } from './portal';
import type { PublicOptions } from './public';
import type { RecordSlots } from './record-slots';
export type { Action, Actions } from './action-options';
export type { FieldOptions } from './field-options';
export type { Change, ResourceHooks } from './hook-options';
export type Verb = 'read' | 'create' | 'update' | 'delete';
export type RowOf<Table extends PgTable> = {
    [Name in keyof Table['$inferSelect'] & string]: Table['_']['columns'][Name]['columnType'] extends `PgBig${string}` ? string | Extract<Table['$inferSelect'][Name], null> : DatesAsText<Table['$inferSelect'][Name]>;
};
type DatesAsText<Value> = Value extends Date ? string : Value;
export interface Declaration<Item = Row, Name extends string = string, Label = string, Answer = boolean> {
    singular?: Label;
    plural?: Label;
    inSentence?: {
        singular: Label;
        plural: Label;
    };
    empty?: Label;
    icon?: string;
    group?: string;
    tab?: Pick<Tab, 'parent' | 'priority'> | false;
    label?: Name | Name[];
    uniqueLabel?: Name;
    sort?: Name | `-${Name}` | (Name | `-${Name}`)[];
    rank?: SQL;
    search?: Name[];
    readable?: Name[];
    editable?: Name[];
    verbs?: Verb[];
    fields?: {
        [Key in Name]?: FieldOptions<Name, Label>;
    };
    list?: {
        columns?: Name[];
        filters?: Name[];
        layout?: ListLayout;
        by?: Name;
    };
    form?: Layout<Name, Label>[];
    trash?: {
        field: Name;
        equals: string;
    };
    validate?: {
        create?: z.ZodType;
        update?: z.ZodType;
    };
    hooks?: ResourceHooks<Item>;
    import?: ImportDeclaration<Item, Name>;
    rows?(scope: Scope): SQL | undefined;
    tenant?: Name;
    sharedWithTenants?: boolean;
    authorize?(action: Verb | (string & {}), record: Item | null, scope: Scope): Answer;
    public?: PublicOptions<Name>;
    portal?: PortalOptions<Name, Label>;
    recordSlots?: RecordSlots<Label>;
    hide?: HiddenParts;
    screens?: {
        list?: string;
        create?: string;
        record?: string;
    };
    referredToWith?: FieldOptions['components'];
    referable?(scope: Scope): SQL | undefined;
    languages?(context: Context): Promise<string[]>;
    presence?: boolean;
    drafts?: boolean;
    publishing?: {
        field: Name;
        published: Json;
        unpublished: Json;
    };
    previewAddress?: string;
    single?: boolean;
    people?: PeopleOptions<Name> | false;
    trail?: TrailOptions<Name> | false;
}
export interface TrailOptions<Name extends string = string> {
    exclude?: Name[];
    mask?: Name[];
    keep?: Name[];
    undo?: boolean | ((context: WriteContext) => Promise<void>);
    subject?: string;
    rows?(scope: Scope): SQL | undefined;
    parts?: TrailPart[];
}
export interface TrailPart {
    table: PgTable;
    singular?: string;
    plural?: string;
    inSentence?: Declaration['inSentence'];
    readable?: string[];
    events?: Partial<Record<'insert' | 'update' | 'delete', string>>;
}
export interface Additions<Item, Computed extends string, Virtual extends string, Linked extends string> {
    computed?: Record<Computed, ExtraField & ({
        sql: SQL;
    } | {
        value(record: Item): Json;
    })>;
    virtual?: Record<Virtual, ExtraField & {
        sql?: SQL;
    }>;
    links?: Record<Linked, {
        through: PgTable;
        near?: string;
        position?: string;
    }>;
}
export interface ChildOptions<Name extends string = string> {
    position?: Name;
    field?: Name;
    columns?: Name[];
    totals?: Name[];
}
export interface ExtraField {
    kind?: Exclude<FieldKind, 'enum' | 'other'>;
}
