import { z } from 'zod';
import type { Json } from '../../resources/model/description';
export declare const correctionShape: z.ZodObject<{
    column: z.ZodString;
    row: z.ZodOptional<z.ZodInt>;
    from: z.ZodOptional<z.ZodString>;
    to: z.ZodString;
}, z.core.$strict>;
export declare const choicesShape: z.ZodObject<{
    dateOrder: z.ZodOptional<z.ZodEnum<{
        "day-first": "day-first";
        "month-first": "month-first";
    }>>;
    decimalMark: z.ZodOptional<z.ZodEnum<{
        comma: "comma";
        point: "point";
    }>>;
    sheet: z.ZodOptional<z.ZodString>;
    encoding: z.ZodOptional<z.ZodString>;
    map: z.ZodOptional<z.ZodRecord<z.ZodString, z.ZodNullable<z.ZodString>>>;
    key: z.ZodOptional<z.ZodArray<z.ZodString>>;
    set: z.ZodOptional<z.ZodRecord<z.ZodString, z.ZodType<Json, Json, z.core.$ZodTypeInternals<Json, Json>>>>;
    answers: z.ZodOptional<z.ZodRecord<z.ZodString, z.ZodObject<{
        dateOrder: z.ZodOptional<z.ZodEnum<{
            "day-first": "day-first";
            "month-first": "month-first";
        }>>;
        decimalMark: z.ZodOptional<z.ZodEnum<{
            comma: "comma";
            point: "point";
        }>>;
    }, z.core.$strict>>>;
    timeZone: z.ZodOptional<z.ZodString>;
    corrections: z.ZodOptional<z.ZodArray<z.ZodObject<{
        column: z.ZodString;
        row: z.ZodOptional<z.ZodInt>;
        from: z.ZodOptional<z.ZodString>;
        to: z.ZodString;
    }, z.core.$strict>>>;
    round: z.ZodOptional<z.ZodArray<z.ZodString>>;
    keep: z.ZodOptional<z.ZodArray<z.ZodString>>;
    records: z.ZodOptional<z.ZodArray<z.ZodInt>>;
    skipInvalid: z.ZodOptional<z.ZodBoolean>;
    dryRun: z.ZodOptional<z.ZodBoolean>;
}, z.core.$strict>;
export declare const requestShape: z.ZodObject<{
    changeSet: z.ZodOptional<z.ZodString>;
    dateOrder: z.ZodOptional<z.ZodEnum<{
        "day-first": "day-first";
        "month-first": "month-first";
    }>>;
    decimalMark: z.ZodOptional<z.ZodEnum<{
        comma: "comma";
        point: "point";
    }>>;
    sheet: z.ZodOptional<z.ZodString>;
    encoding: z.ZodOptional<z.ZodString>;
    map: z.ZodOptional<z.ZodRecord<z.ZodString, z.ZodNullable<z.ZodString>>>;
    key: z.ZodOptional<z.ZodArray<z.ZodString>>;
    set: z.ZodOptional<z.ZodRecord<z.ZodString, z.ZodType<Json, Json, z.core.$ZodTypeInternals<Json, Json>>>>;
    answers: z.ZodOptional<z.ZodRecord<z.ZodString, z.ZodObject<{
        dateOrder: z.ZodOptional<z.ZodEnum<{
            "day-first": "day-first";
            "month-first": "month-first";
        }>>;
        decimalMark: z.ZodOptional<z.ZodEnum<{
            comma: "comma";
            point: "point";
        }>>;
    }, z.core.$strict>>>;
    timeZone: z.ZodOptional<z.ZodString>;
    corrections: z.ZodOptional<z.ZodArray<z.ZodObject<{
        column: z.ZodString;
        row: z.ZodOptional<z.ZodInt>;
        from: z.ZodOptional<z.ZodString>;
        to: z.ZodString;
    }, z.core.$strict>>>;
    round: z.ZodOptional<z.ZodArray<z.ZodString>>;
    keep: z.ZodOptional<z.ZodArray<z.ZodString>>;
    records: z.ZodOptional<z.ZodArray<z.ZodInt>>;
    skipInvalid: z.ZodOptional<z.ZodBoolean>;
    dryRun: z.ZodOptional<z.ZodBoolean>;
    upload: z.ZodUUID;
}, z.core.$strict>;
