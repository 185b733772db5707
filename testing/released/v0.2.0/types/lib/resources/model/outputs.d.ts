import { z } from 'zod';
import type { Layout } from './description';
declare const optionOutput: z.ZodObject<{
    value: z.ZodUnion<readonly [z.ZodString, z.ZodNumber]>;
    label: z.ZodString;
    detail: z.ZodOptional<z.ZodString>;
    name: z.ZodOptional<z.ZodString>;
}, z.core.$strip>;
export type Option = z.output<typeof optionOutput>;
export declare const optionsPageOutput: z.ZodObject<{
    data: z.ZodArray<z.ZodObject<{
        value: z.ZodUnion<readonly [z.ZodString, z.ZodNumber]>;
        label: z.ZodString;
        detail: z.ZodOptional<z.ZodString>;
        name: z.ZodOptional<z.ZodString>;
    }, z.core.$strip>>;
    unmatched: z.ZodOptional<z.ZodArray<z.ZodObject<{
        name: z.ZodString;
        message: z.ZodString;
    }, z.core.$strip>>>;
    nextCursor: z.ZodNullable<z.ZodString>;
}, z.core.$strip>;
export type OptionsPage = z.output<typeof optionsPageOutput>;
export declare const iconOutput: z.ZodArray<z.ZodTuple<[z.ZodString, z.ZodRecord<z.ZodString, z.ZodString>], null>>;
declare const actionDescriptionOutput: z.ZodObject<{
    name: z.ZodString;
    label: z.ZodString;
    icon: z.ZodOptional<z.ZodArray<z.ZodTuple<[z.ZodString, z.ZodRecord<z.ZodString, z.ZodString>], null>>>;
    confirm: z.ZodOptional<z.ZodString>;
    confirmLabel: z.ZodOptional<z.ZodString>;
    button: z.ZodOptional<z.ZodBoolean>;
    destructive: z.ZodOptional<z.ZodBoolean>;
    visibleWhen: z.ZodOptional<z.ZodUnion<readonly [z.ZodObject<{
        field: z.ZodString;
        not: z.ZodOptional<z.ZodBoolean>;
        equals: z.ZodCustom<import("./description").Json, import("./description").Json>;
    }, z.core.$strip>, z.ZodObject<{
        field: z.ZodString;
        not: z.ZodOptional<z.ZodBoolean>;
        oneOf: z.ZodArray<z.ZodCustom<import("./description").Json, import("./description").Json>>;
    }, z.core.$strip>]>>;
    row: z.ZodBoolean;
    bulk: z.ZodBoolean;
    inTrash: z.ZodOptional<z.ZodBoolean>;
    opensResult: z.ZodOptional<z.ZodBoolean>;
    fields: z.ZodArray<z.ZodType<import("./description").FieldDescription, unknown, z.core.$ZodTypeInternals<import("./description").FieldDescription, unknown>>>;
}, z.core.$strip>;
export type ActionDescription = z.output<typeof actionDescriptionOutput>;
declare const onDeleteOutput: z.ZodEnum<{
    deletes: "deletes";
    refuses: "refuses";
    unlinks: "unlinks";
}>;
export type OnDelete = z.output<typeof onDeleteOutput>;
declare const relatedDescriptionOutput: z.ZodObject<{
    name: z.ZodOptional<z.ZodString>;
    resource: z.ZodString;
    field: z.ZodString;
    from: z.ZodString;
    label: z.ZodString;
    onDelete: z.ZodOptional<z.ZodEnum<{
        deletes: "deletes";
        refuses: "refuses";
        unlinks: "unlinks";
    }>>;
    trashField: z.ZodOptional<z.ZodString>;
}, z.core.$strip>;
export type RelatedDescription = z.output<typeof relatedDescriptionOutput>;
declare const jsonKeyOutput: z.ZodObject<{
    name: z.ZodString;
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
}, z.core.$strip>;
export type JsonKey = z.output<typeof jsonKeyOutput>;
declare const hiddenPartsOutput: z.ZodObject<{
    update: z.ZodOptional<z.ZodUnion<readonly [z.ZodUnion<readonly [z.ZodObject<{
        field: z.ZodString;
        not: z.ZodOptional<z.ZodBoolean>;
        equals: z.ZodCustom<import("./description").Json, import("./description").Json>;
    }, z.core.$strip>, z.ZodObject<{
        field: z.ZodString;
        not: z.ZodOptional<z.ZodBoolean>;
        oneOf: z.ZodArray<z.ZodCustom<import("./description").Json, import("./description").Json>>;
    }, z.core.$strip>]>, z.ZodLiteral<true>]>>;
    delete: z.ZodOptional<z.ZodUnion<readonly [z.ZodUnion<readonly [z.ZodObject<{
        field: z.ZodString;
        not: z.ZodOptional<z.ZodBoolean>;
        equals: z.ZodCustom<import("./description").Json, import("./description").Json>;
    }, z.core.$strip>, z.ZodObject<{
        field: z.ZodString;
        not: z.ZodOptional<z.ZodBoolean>;
        oneOf: z.ZodArray<z.ZodCustom<import("./description").Json, import("./description").Json>>;
    }, z.core.$strip>]>, z.ZodLiteral<true>]>>;
    actions: z.ZodOptional<z.ZodArray<z.ZodString>>;
    related: z.ZodOptional<z.ZodUnion<readonly [z.ZodArray<z.ZodString>, z.ZodLiteral<true>]>>;
}, z.core.$strip>;
export type HiddenParts = z.output<typeof hiddenPartsOutput>;
declare const stateRulesOutput: z.ZodObject<{
    field: z.ZodObject<{
        name: z.ZodString;
        inside: z.ZodOptional<z.ZodObject<{
            field: z.ZodString;
            key: z.ZodString;
        }, z.core.$strip>>;
    }, z.core.$strip>;
    initial: z.ZodString;
    locks: z.ZodRecord<z.ZodString, z.ZodUnion<readonly [z.ZodLiteral<true>, z.ZodArray<z.ZodString>]>>;
}, z.core.$strip>;
export type StateRules = z.output<typeof stateRulesOutput>;
export declare const resourceDescriptionOutput: z.ZodObject<{
    name: z.ZodString;
    singular: z.ZodString;
    plural: z.ZodString;
    inSentence: z.ZodObject<{
        singular: z.ZodString;
        plural: z.ZodString;
    }, z.core.$strip>;
    empty: z.ZodOptional<z.ZodString>;
    icon: z.ZodArray<z.ZodTuple<[z.ZodString, z.ZodRecord<z.ZodString, z.ZodString>], null>>;
    key: z.ZodArray<z.ZodString>;
    labelFields: z.ZodArray<z.ZodString>;
    uniqueLabel: z.ZodOptional<z.ZodString>;
    fields: z.ZodArray<z.ZodType<import("./description").FieldDescription, unknown, z.core.$ZodTypeInternals<import("./description").FieldDescription, unknown>>>;
    columns: z.ZodArray<z.ZodString>;
    filters: z.ZodArray<z.ZodString>;
    opensAs: z.ZodOptional<z.ZodObject<{
        layout: z.ZodEnum<{
            board: "board";
            calendar: "calendar";
            gallery: "gallery";
        }>;
        by: z.ZodOptional<z.ZodString>;
    }, z.core.$strip>>;
    sort: z.ZodString;
    searchable: z.ZodBoolean;
    trash: z.ZodOptional<z.ZodObject<{
        field: z.ZodString;
        equals: z.ZodString;
    }, z.core.$strip>>;
    layout: z.ZodArray<z.ZodType<Layout, unknown, z.core.$ZodTypeInternals<Layout, unknown>>>;
    actions: z.ZodArray<z.ZodObject<{
        name: z.ZodString;
        label: z.ZodString;
        icon: z.ZodOptional<z.ZodArray<z.ZodTuple<[z.ZodString, z.ZodRecord<z.ZodString, z.ZodString>], null>>>;
        confirm: z.ZodOptional<z.ZodString>;
        confirmLabel: z.ZodOptional<z.ZodString>;
        button: z.ZodOptional<z.ZodBoolean>;
        destructive: z.ZodOptional<z.ZodBoolean>;
        visibleWhen: z.ZodOptional<z.ZodUnion<readonly [z.ZodObject<{
            field: z.ZodString;
            not: z.ZodOptional<z.ZodBoolean>;
            equals: z.ZodCustom<import("./description").Json, import("./description").Json>;
        }, z.core.$strip>, z.ZodObject<{
            field: z.ZodString;
            not: z.ZodOptional<z.ZodBoolean>;
            oneOf: z.ZodArray<z.ZodCustom<import("./description").Json, import("./description").Json>>;
        }, z.core.$strip>]>>;
        row: z.ZodBoolean;
        bulk: z.ZodBoolean;
        inTrash: z.ZodOptional<z.ZodBoolean>;
        opensResult: z.ZodOptional<z.ZodBoolean>;
        fields: z.ZodArray<z.ZodType<import("./description").FieldDescription, unknown, z.core.$ZodTypeInternals<import("./description").FieldDescription, unknown>>>;
    }, z.core.$strip>>;
    states: z.ZodOptional<z.ZodObject<{
        field: z.ZodObject<{
            name: z.ZodString;
            inside: z.ZodOptional<z.ZodObject<{
                field: z.ZodString;
                key: z.ZodString;
            }, z.core.$strip>>;
        }, z.core.$strip>;
        initial: z.ZodString;
        locks: z.ZodRecord<z.ZodString, z.ZodUnion<readonly [z.ZodLiteral<true>, z.ZodArray<z.ZodString>]>>;
        transitions: z.ZodArray<z.ZodObject<{
            name: z.ZodString;
            label: z.ZodString;
            from: z.ZodArray<z.ZodString>;
            to: z.ZodString;
            isRestricted: z.ZodBoolean;
        }, z.core.$strip>>;
    }, z.core.$strip>>;
    related: z.ZodArray<z.ZodObject<{
        name: z.ZodOptional<z.ZodString>;
        resource: z.ZodString;
        field: z.ZodString;
        from: z.ZodString;
        label: z.ZodString;
        onDelete: z.ZodOptional<z.ZodEnum<{
            deletes: "deletes";
            refuses: "refuses";
            unlinks: "unlinks";
        }>>;
        trashField: z.ZodOptional<z.ZodString>;
    }, z.core.$strip>>;
    samePerson: z.ZodOptional<z.ZodArray<z.ZodObject<{
        name: z.ZodString;
        resource: z.ZodString;
        label: z.ZodString;
    }, z.core.$strip>>>;
    jsonKeys: z.ZodOptional<z.ZodRecord<z.ZodString, z.ZodArray<z.ZodObject<{
        name: z.ZodString;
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
    }, z.core.$strip>>>>;
    can: z.ZodObject<{
        create: z.ZodBoolean;
        update: z.ZodBoolean;
        delete: z.ZodBoolean;
    }, z.core.$strip>;
    offersDuplicate: z.ZodOptional<z.ZodLiteral<true>>;
    offersIndexes: z.ZodOptional<z.ZodLiteral<true>>;
    isUnreadable: z.ZodOptional<z.ZodLiteral<true>>;
    hasRecordRules: z.ZodOptional<z.ZodLiteral<true>>;
    hasPolicies: z.ZodOptional<z.ZodLiteral<true>>;
    undo: z.ZodOptional<z.ZodObject<{
        button: z.ZodOptional<z.ZodString>;
        restoresDeleted: z.ZodBoolean;
    }, z.core.$strip>>;
    drafts: z.ZodOptional<z.ZodObject<{
        can: z.ZodObject<{
            create: z.ZodBoolean;
            update: z.ZodBoolean;
            delete: z.ZodBoolean;
        }, z.core.$strip>;
        mayPropose: z.ZodBoolean;
        publishing: z.ZodOptional<z.ZodObject<{
            field: z.ZodString;
            published: z.ZodCustom<import("./description").Json, import("./description").Json>;
            unpublished: z.ZodCustom<import("./description").Json, import("./description").Json>;
        }, z.core.$strip>>;
    }, z.core.$strip>>;
    isStaged: z.ZodOptional<z.ZodLiteral<true>>;
    presence: z.ZodBoolean;
    previewAddress: z.ZodOptional<z.ZodString>;
    single: z.ZodOptional<z.ZodLiteral<true>>;
    screens: z.ZodObject<{
        list: z.ZodOptional<z.ZodString>;
        create: z.ZodOptional<z.ZodString>;
        record: z.ZodOptional<z.ZodString>;
    }, z.core.$strip>;
    recordTabs: z.ZodArray<z.ZodObject<{
        id: z.ZodString;
        label: z.ZodString;
        component: z.ZodString;
        badge: z.ZodOptional<z.ZodString>;
        first: z.ZodOptional<z.ZodBoolean>;
    }, z.core.$strip>>;
    recordSlots: z.ZodOptional<z.ZodArray<z.ZodObject<{
        slot: z.ZodEnum<{
            body: "body";
            buttons: "buttons";
            createForm: "createForm";
            editForm: "editForm";
            notices: "notices";
            preview: "preview";
            selection: "selection";
            side: "side";
            subtitle: "subtitle";
        }>;
        component: z.ZodString;
    }, z.core.$strip>>>;
    groupButtons: z.ZodOptional<z.ZodArray<z.ZodString>>;
    needsWholeRecord: z.ZodOptional<z.ZodLiteral<true>>;
    hide: z.ZodOptional<z.ZodObject<{
        update: z.ZodOptional<z.ZodUnion<readonly [z.ZodUnion<readonly [z.ZodObject<{
            field: z.ZodString;
            not: z.ZodOptional<z.ZodBoolean>;
            equals: z.ZodCustom<import("./description").Json, import("./description").Json>;
        }, z.core.$strip>, z.ZodObject<{
            field: z.ZodString;
            not: z.ZodOptional<z.ZodBoolean>;
            oneOf: z.ZodArray<z.ZodCustom<import("./description").Json, import("./description").Json>>;
        }, z.core.$strip>]>, z.ZodLiteral<true>]>>;
        delete: z.ZodOptional<z.ZodUnion<readonly [z.ZodUnion<readonly [z.ZodObject<{
            field: z.ZodString;
            not: z.ZodOptional<z.ZodBoolean>;
            equals: z.ZodCustom<import("./description").Json, import("./description").Json>;
        }, z.core.$strip>, z.ZodObject<{
            field: z.ZodString;
            not: z.ZodOptional<z.ZodBoolean>;
            oneOf: z.ZodArray<z.ZodCustom<import("./description").Json, import("./description").Json>>;
        }, z.core.$strip>]>, z.ZodLiteral<true>]>>;
        actions: z.ZodOptional<z.ZodArray<z.ZodString>>;
        related: z.ZodOptional<z.ZodUnion<readonly [z.ZodArray<z.ZodString>, z.ZodLiteral<true>]>>;
    }, z.core.$strip>>;
}, z.core.$strip>;
export type ResourceDescription = z.output<typeof resourceDescriptionOutput>;
export declare const savedViewOutput: z.ZodObject<{
    id: z.ZodString;
    name: z.ZodString;
    query: z.ZodString;
    roleIds: z.ZodOptional<z.ZodArray<z.ZodString>>;
    isFromOthers: z.ZodOptional<z.ZodLiteral<true>>;
    isPinned: z.ZodOptional<z.ZodLiteral<true>>;
}, z.core.$strip>;
export type SavedView = z.output<typeof savedViewOutput>;
declare const labelsOutput: z.ZodRecord<z.ZodString, z.ZodRecord<z.ZodString, z.ZodString>>;
export type Labels = z.output<typeof labelsOutput>;
export declare const totalOutput: z.ZodObject<{
    count: z.ZodNumber;
    exact: z.ZodBoolean;
}, z.core.$strip>;
export type Total = z.output<typeof totalOutput>;
export declare const consequenceOutput: z.ZodObject<{
    label: z.ZodString;
    total: z.ZodObject<{
        count: z.ZodNumber;
        exact: z.ZodBoolean;
    }, z.core.$strip>;
    onDelete: z.ZodOptional<z.ZodEnum<{
        deletes: "deletes";
        refuses: "refuses";
        unlinks: "unlinks";
    }>>;
    resource: z.ZodOptional<z.ZodString>;
    query: z.ZodOptional<z.ZodString>;
}, z.core.$strip>;
export type Consequence = z.output<typeof consequenceOutput>;
export declare const listPageOutput: z.ZodObject<{
    data: z.ZodArray<z.ZodRecord<z.ZodString, z.ZodCustom<import("./description").Json, import("./description").Json>>>;
    labels: z.ZodRecord<z.ZodString, z.ZodRecord<z.ZodString, z.ZodString>>;
    nextCursor: z.ZodNullable<z.ZodString>;
    total: z.ZodObject<{
        count: z.ZodNumber;
        exact: z.ZodBoolean;
    }, z.core.$strip>;
}, z.core.$strip>;
export {};
