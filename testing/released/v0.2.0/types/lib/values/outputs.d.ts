import { z } from 'zod';
import type { Json } from '../resources/model/description';
export declare const jsonOutput: z.ZodCustom<Json, Json>;
export declare const rowOutput: z.ZodRecord<z.ZodString, z.ZodCustom<Json, Json>>;
export declare const choiceOutput: z.ZodObject<{
    value: z.ZodUnion<readonly [z.ZodString, z.ZodNumber]>;
    label: z.ZodString;
}, z.core.$strip>;
export interface Choice<Label = string> {
    value: string | number;
    label: Label;
}
export declare const fieldKindOutput: z.ZodEnum<{
    array: "array";
    bigint: "bigint";
    boolean: "boolean";
    bytes: "bytes";
    date: "date";
    decimal: "decimal";
    enum: "enum";
    float: "float";
    instant: "instant";
    integer: "integer";
    interval: "interval";
    json: "json";
    other: "other";
    text: "text";
    time: "time";
    timestamp: "timestamp";
    uuid: "uuid";
}>;
export type FieldKind = z.output<typeof fieldKindOutput>;
declare const inputKindOutput: z.ZodEnum<{
    blocks: "blocks";
    checkbox: "checkbox";
    children: "children";
    color: "color";
    date: "date";
    datetime: "datetime";
    decimal: "decimal";
    email: "email";
    hidden: "hidden";
    json: "json";
    list: "list";
    money: "money";
    multiPicker: "multiPicker";
    multiSelect: "multiSelect";
    nested: "nested";
    number: "number";
    password: "password";
    picker: "picker";
    radio: "radio";
    repeater: "repeater";
    richText: "richText";
    select: "select";
    text: "text";
    textarea: "textarea";
    toggle: "toggle";
}>;
export type InputKind = z.output<typeof inputKindOutput>;
export declare const conditionOutput: z.ZodUnion<readonly [z.ZodObject<{
    field: z.ZodString;
    not: z.ZodOptional<z.ZodBoolean>;
    equals: z.ZodCustom<Json, Json>;
}, z.core.$strip>, z.ZodObject<{
    field: z.ZodString;
    not: z.ZodOptional<z.ZodBoolean>;
    oneOf: z.ZodArray<z.ZodCustom<Json, Json>>;
}, z.core.$strip>]>;
declare const relationOutput: z.ZodObject<{
    resource: z.ZodString;
    field: z.ZodString;
    isParent: z.ZodOptional<z.ZodBoolean>;
    dependsOn: z.ZodOptional<z.ZodString>;
    matches: z.ZodOptional<z.ZodString>;
    creates: z.ZodOptional<z.ZodString>;
    isLabelOnly: z.ZodOptional<z.ZodLiteral<true>>;
}, z.core.$strip>;
export type Relation = z.output<typeof relationOutput>;
declare const flatField: z.ZodObject<{
    name: z.ZodString;
    label: z.ZodString;
    kind: z.ZodEnum<{
        array: "array";
        bigint: "bigint";
        boolean: "boolean";
        bytes: "bytes";
        date: "date";
        decimal: "decimal";
        enum: "enum";
        float: "float";
        instant: "instant";
        integer: "integer";
        interval: "interval";
        json: "json";
        other: "other";
        text: "text";
        time: "time";
        timestamp: "timestamp";
        uuid: "uuid";
    }>;
    input: z.ZodEnum<{
        blocks: "blocks";
        checkbox: "checkbox";
        children: "children";
        color: "color";
        date: "date";
        datetime: "datetime";
        decimal: "decimal";
        email: "email";
        hidden: "hidden";
        json: "json";
        list: "list";
        money: "money";
        multiPicker: "multiPicker";
        multiSelect: "multiSelect";
        nested: "nested";
        number: "number";
        password: "password";
        picker: "picker";
        radio: "radio";
        repeater: "repeater";
        richText: "richText";
        select: "select";
        text: "text";
        textarea: "textarea";
        toggle: "toggle";
    }>;
    itemKind: z.ZodOptional<z.ZodEnum<{
        array: "array";
        bigint: "bigint";
        boolean: "boolean";
        bytes: "bytes";
        date: "date";
        decimal: "decimal";
        enum: "enum";
        float: "float";
        instant: "instant";
        integer: "integer";
        interval: "interval";
        json: "json";
        other: "other";
        text: "text";
        time: "time";
        timestamp: "timestamp";
        uuid: "uuid";
    }>>;
    format: z.ZodOptional<z.ZodEnum<{
        geometry: "geometry";
        money: "money";
    }>>;
    nullable: z.ZodBoolean;
    hasTwoBlanks: z.ZodOptional<z.ZodLiteral<true>>;
    emptyIsNull: z.ZodOptional<z.ZodLiteral<true>>;
    required: z.ZodBoolean;
    readable: z.ZodBoolean;
    editable: z.ZodEnum<{
        always: "always";
        never: "never";
        onCreate: "onCreate";
    }>;
    sortable: z.ZodBoolean;
    filterable: z.ZodBoolean;
    recordOnly: z.ZodOptional<z.ZodBoolean>;
    onRequest: z.ZodOptional<z.ZodBoolean>;
    isOrdered: z.ZodOptional<z.ZodBoolean>;
    secret: z.ZodOptional<z.ZodBoolean>;
    shownOnce: z.ZodOptional<z.ZodBoolean>;
    translated: z.ZodOptional<z.ZodBoolean>;
    languages: z.ZodOptional<z.ZodArray<z.ZodObject<{
        value: z.ZodUnion<readonly [z.ZodString, z.ZodNumber]>;
        label: z.ZodString;
    }, z.core.$strip>>>;
    default: z.ZodOptional<z.ZodCustom<Json, Json>>;
    help: z.ZodOptional<z.ZodString>;
    placeholder: z.ZodOptional<z.ZodString>;
    rows: z.ZodOptional<z.ZodNumber>;
    maxLength: z.ZodOptional<z.ZodNumber>;
    scale: z.ZodOptional<z.ZodNumber>;
    formula: z.ZodOptional<z.ZodString>;
    fillFrom: z.ZodOptional<z.ZodString>;
    currency: z.ZodOptional<z.ZodString>;
    choices: z.ZodOptional<z.ZodArray<z.ZodObject<{
        value: z.ZodUnion<readonly [z.ZodString, z.ZodNumber]>;
        label: z.ZodString;
    }, z.core.$strip>>>;
    offersLanguages: z.ZodOptional<z.ZodBoolean>;
    suggestions: z.ZodOptional<z.ZodArray<z.ZodObject<{
        value: z.ZodUnion<readonly [z.ZodString, z.ZodNumber]>;
        label: z.ZodString;
    }, z.core.$strip>>>;
    visibleWhen: z.ZodOptional<z.ZodUnion<readonly [z.ZodObject<{
        field: z.ZodString;
        not: z.ZodOptional<z.ZodBoolean>;
        equals: z.ZodCustom<Json, Json>;
    }, z.core.$strip>, z.ZodObject<{
        field: z.ZodString;
        not: z.ZodOptional<z.ZodBoolean>;
        oneOf: z.ZodArray<z.ZodCustom<Json, Json>>;
    }, z.core.$strip>]>>;
    relation: z.ZodOptional<z.ZodObject<{
        resource: z.ZodString;
        field: z.ZodString;
        isParent: z.ZodOptional<z.ZodBoolean>;
        dependsOn: z.ZodOptional<z.ZodString>;
        matches: z.ZodOptional<z.ZodString>;
        creates: z.ZodOptional<z.ZodString>;
        isLabelOnly: z.ZodOptional<z.ZodLiteral<true>>;
    }, z.core.$strip>>;
    isOpaque: z.ZodOptional<z.ZodLiteral<true>>;
    holdsAccounts: z.ZodOptional<z.ZodLiteral<true>>;
    inside: z.ZodOptional<z.ZodObject<{
        field: z.ZodString;
        key: z.ZodString;
    }, z.core.$strip>>;
    download: z.ZodOptional<z.ZodObject<{
        href: z.ZodString;
        bytes: z.ZodNumber;
    }, z.core.$strip>>;
    components: z.ZodOptional<z.ZodObject<{
        cell: z.ZodOptional<z.ZodString>;
        input: z.ZodOptional<z.ZodString>;
        image: z.ZodOptional<z.ZodString>;
    }, z.core.$strip>>;
    componentOptions: z.ZodOptional<z.ZodRecord<z.ZodString, z.ZodCustom<Json, Json>>>;
    publicFiles: z.ZodOptional<z.ZodUnion<readonly [z.ZodBoolean, z.ZodUnion<readonly [z.ZodObject<{
        field: z.ZodString;
        not: z.ZodOptional<z.ZodBoolean>;
        equals: z.ZodCustom<Json, Json>;
    }, z.core.$strip>, z.ZodObject<{
        field: z.ZodString;
        not: z.ZodOptional<z.ZodBoolean>;
        oneOf: z.ZodArray<z.ZodCustom<Json, Json>>;
    }, z.core.$strip>]>]>>;
    children: z.ZodOptional<z.ZodObject<{
        resource: z.ZodString;
        singular: z.ZodString;
        key: z.ZodArray<z.ZodString>;
        wholeKey: z.ZodArray<z.ZodString>;
        columns: z.ZodArray<z.ZodString>;
        totals: z.ZodArray<z.ZodString>;
        isOrdered: z.ZodBoolean;
        can: z.ZodObject<{
            create: z.ZodBoolean;
            update: z.ZodBoolean;
            delete: z.ZodBoolean;
        }, z.core.$strip>;
    }, z.core.$strip>>;
    discriminator: z.ZodOptional<z.ZodString>;
    minItems: z.ZodOptional<z.ZodNumber>;
    maxItems: z.ZodOptional<z.ZodNumber>;
}, z.core.$strip>;
export interface FieldDescription extends z.output<typeof flatField> {
    fields?: FieldDescription[];
    blocks?: BlockDescription[];
}
export interface BlockDescription {
    key: string;
    label: string;
    fields: FieldDescription[];
}
export declare const fieldDescriptionOutput: z.ZodType<FieldDescription>;
export {};
