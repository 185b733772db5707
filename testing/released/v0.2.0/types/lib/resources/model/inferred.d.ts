import type { SQL } from 'drizzle-orm';
import type { PgTable } from 'drizzle-orm/pg-core';
import type { z } from 'zod';
import type { RowOf } from './declaration';
import type { Json } from './description';
import type { PublicOf } from './public';
import type { RecordOf, TypesOf } from './record-types';
export interface Inferred<Table extends PgTable, Declared> {
    record: Flat<Shown<Table, Declared, Readable<Table, Declared>>>;
    listed: Flat<Shown<Table, Declared, Exclude<Readable<Table, Declared>, RecordOnly<Declared>>>>;
    created: Flat<Shown<Table, Declared, Readable<Table, Declared> | With<Declared, {
        shownOnce: true;
    }>>>;
    create: Flat<Partial<Values<Table, Declared, Editable<Table, Declared>, 'sent'>> & Values<Table, Declared, Editable<Table, Declared> & Needed<Table, Declared>, 'sent'>>;
    update: Flat<Partial<Values<Table, Declared, Changeable<Table, Declared>, 'sent'>>>;
    public: Declared extends {
        public: {
            fields: (infer Name)[];
        };
    } ? {
        record: Flat<Values<Table, Declared, Key<Table> | Name, 'public'>>;
        listed: Flat<Values<Table, Declared, Key<Table> | Exclude<Name, RecordOnly<Declared>>>>;
    } : undefined;
    actions: {
        [Name in keyof At<Declared, 'actions'>]: ActionTypes<At<Declared, 'actions'>[Name], Inferred<Table, Declared>['record']>;
    };
}
type Flat<Members> = {
    [Name in keyof Members]: Members[Name];
} & {};
type ExtraValue<Extra> = Extra extends {
    value(record: never): infer Value;
} ? AsJson<Value> : SqlValue<Extra, KindValue<At<Extra, 'kind'>>>;
export type SqlValue<Extra, Otherwise> = Extra extends {
    sql: SQL<infer Type>;
} ? unknown extends Type ? Otherwise : [AsJson<Type>] extends [KindValue<At<Extra, 'kind'>>] ? AsJson<Type> : Otherwise : Otherwise;
type KindValue<Kind> = Kind extends 'array' ? string[] : Kind extends 'json' ? Json : (Kind extends 'boolean' ? boolean : Kind extends 'integer' | 'float' ? number : string) | null;
type AsJson<Value> = unknown extends Value ? Json : Value extends Json | undefined ? Value : Value extends Date ? string : {
    [Key in keyof Value]: AsJson<Value[Key]>;
};
export type At<Holder, Key> = Key extends keyof Holder ? Holder[Key] : unknown;
type Values<Table extends PgTable, Declared, Names, Use = 'read'> = {
    [Name in Names & string]: Name extends keyof RowOf<Table> ? AsJson<RowOf<Table>[Name]> : At<At<Declared, 'links'>, Name> extends {
        through: infer Join extends PgTable;
    } ? Extract<RowOf<Join>[keyof RowOf<Join>], string | number>[] : At<At<Declared, 'children'>, Name> extends {
        resource: infer Child;
    } ? (Use extends 'sent' ? SentChild<Child> : Use extends 'public' ? PublicOf<Child> : AsJson<RecordOf<Child>>)[] : ExtraValue<At<At<Declared, 'computed'> & At<Declared, 'virtual'>, Name>>;
};
type SentChild<Child> = Flat<Partial<TypesOf<Child>['create'] & Omit<RecordOf<Child>, keyof TypesOf<Child>['create']>>>;
type Shown<Table extends PgTable, Declared, Names, Guarded = With<Declared, {
    permission: string;
}>> = Values<Table, Declared, Exclude<Names, Guarded>> & Partial<Values<Table, Declared, Names & Guarded>>;
type Matching<Members, Shape> = {
    [Name in keyof Members]: Members[Name] extends Shape ? Name : never;
}[keyof Members];
type With<Declared, Options> = Matching<At<Declared, 'fields'>, Options>;
type Listed<List, Otherwise> = List extends (infer Name)[] ? Name : Otherwise;
type Key<Table extends PgTable> = Matching<Table['_']['columns'], {
    _: {
        isPrimaryKey: true;
    };
}>;
type Linked<Declared> = keyof At<Declared, 'links'> | keyof At<Declared, 'children'>;
type Virtual<Declared> = keyof At<Declared, 'virtual'>;
type RecordOnly<Declared> = Linked<Declared> | With<Declared, {
    recordOnly: true;
}>;
type Readable<Table extends PgTable, Declared> = Key<Table> | Exclude<Listed<At<Declared, 'readable'>, keyof RowOf<Table> | keyof At<Declared, 'computed'> | Linked<Declared> | Virtual<Declared>>, Exclude<Virtual<Declared>, Matching<At<Declared, 'virtual'>, {
    sql: object;
}>> | With<Declared, {
    input: 'password';
}>>;
type Editable<Table extends PgTable, Declared> = Exclude<Listed<At<Declared, 'editable'>, Listed<At<Declared, 'readable'>, keyof RowOf<Table> | Linked<Declared>> | Key<Table> | Virtual<Declared>> & (keyof Table['$inferInsert'] | Linked<Declared> | Virtual<Declared>), With<Declared, {
    readOnly: true;
} | {
    shownOnce: true;
} | {
    formula: string;
}>>;
type Changeable<Table extends PgTable, Declared> = Exclude<Editable<Table, Declared>, Key<Table> | With<Declared, {
    readOnly: 'afterCreate';
}>>;
type Needed<Table extends PgTable, Declared> = Exclude<With<Declared, {
    required: true;
}> | Matching<Table['_']['columns'], {
    _: {
        notNull: true;
        hasDefault: false;
    };
}>, With<Declared, {
    required: false;
} | {
    default: Json;
} | {
    fillFrom: string;
}> | Extract<At<Declared, 'tenant'>, string>>;
interface ActionTypes<Action, Item> {
    input: At<Action, 'input'> extends z.ZodType | undefined ? z.input<NonNullable<At<Action, 'input'>>> : Record<never, never>;
    result: Action extends {
        run(...given: never[]): Promise<infer Result>;
    } ? Answer<Result, Item> : unknown;
}
type Answer<Result, Item> = unknown extends Result ? unknown : Result extends NonNullable<unknown> ? Result : Item | null;
export type Stepping<Item, Inputs> = keyof Inputs extends never ? unknown : {
    transitions: keyof Inputs;
    actions: {
        [Name in keyof Inputs]: {
            input: Inputs[Name] extends z.ZodType ? z.input<Inputs[Name]> : Record<never, never>;
            result: Item | null;
        };
    };
};
export {};
