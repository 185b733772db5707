import { z } from 'zod';
export declare const importMatchOutput: z.ZodObject<{
    fileName: z.ZodString;
    sheets: z.ZodOptional<z.ZodObject<{
        names: z.ZodArray<z.ZodString>;
        current: z.ZodString;
    }, z.core.$strip>>;
    columns: z.ZodArray<z.ZodObject<{
        header: z.ZodString;
        samples: z.ZodArray<z.ZodString>;
        field: z.ZodNullable<z.ZodString>;
    }, z.core.$strip>>;
    fields: z.ZodArray<z.ZodObject<{
        name: z.ZodString;
        label: z.ZodString;
        required: z.ZodBoolean;
        keyOnly: z.ZodBoolean;
        gathers: z.ZodOptional<z.ZodBoolean>;
    }, z.core.$strip>>;
    keys: z.ZodArray<z.ZodArray<z.ZodString>>;
    remembered: z.ZodOptional<z.ZodObject<{
        map: z.ZodOptional<z.ZodRecord<z.ZodString, z.ZodNullable<z.ZodString>>>;
        key: z.ZodOptional<z.ZodArray<z.ZodString>>;
    }, z.core.$strip>>;
    questions: z.ZodArray<z.ZodObject<{
        about: z.ZodEnum<{
            dateOrder: "dateOrder";
            decimalMark: "decimalMark";
            encoding: "encoding";
            field: "field";
            value: "value";
        }>;
        column: z.ZodOptional<z.ZodString>;
        value: z.ZodOptional<z.ZodString>;
        message: z.ZodString;
        answers: z.ZodArray<z.ZodObject<{
            value: z.ZodString;
            label: z.ZodString;
        }, z.core.$strip>>;
    }, z.core.$strip>>;
}, z.core.$strip>;
export type ImportMatch = z.output<typeof importMatchOutput>;
declare const rowErrorOutput: z.ZodObject<{
    row: z.ZodNumber;
    column: z.ZodNullable<z.ZodString>;
    message: z.ZodString;
    cell: z.ZodOptional<z.ZodObject<{
        field: z.ZodString;
        text: z.ZodOptional<z.ZodString>;
    }, z.core.$strip>>;
    suggestion: z.ZodOptional<z.ZodString>;
    isAside: z.ZodOptional<z.ZodLiteral<true>>;
}, z.core.$strip>;
export type RowError = z.output<typeof rowErrorOutput>;
declare const fieldCountOutput: z.ZodObject<{
    field: z.ZodString;
    label: z.ZodString;
    count: z.ZodNumber;
}, z.core.$strip>;
export type FieldCount = z.output<typeof fieldCountOutput>;
declare const rowSampleOutput: z.ZodObject<{
    row: z.ZodNumber;
    action: z.ZodEnum<{
        create: "create";
        update: "update";
    }>;
    label: z.ZodOptional<z.ZodString>;
    changes: z.ZodArray<z.ZodObject<{
        label: z.ZodString;
        from: z.ZodOptional<z.ZodString>;
        to: z.ZodString;
    }, z.core.$strip>>;
}, z.core.$strip>;
export type RowSample = z.output<typeof rowSampleOutput>;
export declare const importReportOutput: z.ZodObject<{
    written: z.ZodBoolean;
    created: z.ZodNumber;
    updated: z.ZodNumber;
    unchanged: z.ZodNumber;
    refused: z.ZodNumber;
    dropped: z.ZodNumber;
    complete: z.ZodBoolean;
    key: z.ZodArray<z.ZodString>;
    ignoredColumns: z.ZodArray<z.ZodString>;
    errors: z.ZodArray<z.ZodObject<{
        row: z.ZodNumber;
        column: z.ZodNullable<z.ZodString>;
        message: z.ZodString;
        cell: z.ZodOptional<z.ZodObject<{
            field: z.ZodString;
            text: z.ZodOptional<z.ZodString>;
        }, z.core.$strip>>;
        suggestion: z.ZodOptional<z.ZodString>;
        isAside: z.ZodOptional<z.ZodLiteral<true>>;
    }, z.core.$strip>>;
    warnings: z.ZodArray<z.ZodObject<{
        row: z.ZodNumber;
        column: z.ZodNullable<z.ZodString>;
        message: z.ZodString;
        cell: z.ZodOptional<z.ZodObject<{
            field: z.ZodString;
            text: z.ZodOptional<z.ZodString>;
        }, z.core.$strip>>;
        suggestion: z.ZodOptional<z.ZodString>;
        isAside: z.ZodOptional<z.ZodLiteral<true>>;
    }, z.core.$strip>>;
    erased: z.ZodArray<z.ZodObject<{
        field: z.ZodString;
        label: z.ZodString;
        count: z.ZodNumber;
    }, z.core.$strip>>;
    roundable: z.ZodArray<z.ZodObject<{
        field: z.ZodString;
        label: z.ZodString;
        count: z.ZodNumber;
    }, z.core.$strip>>;
    made: z.ZodArray<z.ZodObject<{
        label: z.ZodString;
        count: z.ZodNumber;
        names: z.ZodArray<z.ZodString>;
    }, z.core.$strip>>;
    transactionId: z.ZodOptional<z.ZodString>;
    samples: z.ZodArray<z.ZodObject<{
        row: z.ZodNumber;
        action: z.ZodEnum<{
            create: "create";
            update: "update";
        }>;
        label: z.ZodOptional<z.ZodString>;
        changes: z.ZodArray<z.ZodObject<{
            label: z.ZodString;
            from: z.ZodOptional<z.ZodString>;
            to: z.ZodString;
        }, z.core.$strip>>;
    }, z.core.$strip>>;
    questions: z.ZodArray<z.ZodObject<{
        about: z.ZodEnum<{
            dateOrder: "dateOrder";
            decimalMark: "decimalMark";
            encoding: "encoding";
            field: "field";
            value: "value";
        }>;
        column: z.ZodOptional<z.ZodString>;
        value: z.ZodOptional<z.ZodString>;
        message: z.ZodString;
        answers: z.ZodArray<z.ZodObject<{
            value: z.ZodString;
            label: z.ZodString;
        }, z.core.$strip>>;
    }, z.core.$strip>>;
}, z.core.$strip>;
export type ImportReport = z.output<typeof importReportOutput>;
export {};
