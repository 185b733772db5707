import { z } from 'zod';
import { type View } from '../resources/access/view';
export declare const exportQueryShape: z.ZodObject<{
    q: z.ZodOptional<z.ZodString>;
    filter: z.ZodOptional<z.ZodType<import("..").Filter, import("..").Filter, z.core.$ZodTypeInternals<import("..").Filter, import("..").Filter>>>;
    sort: z.ZodOptional<z.ZodString>;
    format: z.ZodDefault<z.ZodEnum<{
        csv: "csv";
        json: "json";
        xlsx: "xlsx";
    }>>;
    column: z.ZodOptional<z.ZodUnion<readonly [z.ZodString, z.ZodArray<z.ZodString>]>>;
    labels: z.ZodDefault<z.ZodUnion<readonly [z.ZodBoolean, z.ZodCodec<z.ZodString, z.ZodBoolean>]>>;
}, z.core.$strip>;
export declare const exportShape: z.ZodObject<{
    q: z.ZodOptional<z.ZodString>;
    sort: z.ZodOptional<z.ZodString>;
    format: z.ZodDefault<z.ZodEnum<{
        csv: "csv";
        json: "json";
        xlsx: "xlsx";
    }>>;
    column: z.ZodOptional<z.ZodUnion<readonly [z.ZodString, z.ZodArray<z.ZodString>]>>;
    labels: z.ZodDefault<z.ZodUnion<readonly [z.ZodBoolean, z.ZodCodec<z.ZodString, z.ZodBoolean>]>>;
    filter: z.ZodOptional<z.ZodRecord<z.ZodString, z.ZodUnion<readonly [z.ZodUnion<readonly [z.ZodUnion<readonly [z.ZodString, z.ZodNumber, z.ZodBoolean]>, z.ZodArray<z.ZodUnion<readonly [z.ZodString, z.ZodNumber, z.ZodBoolean]>>]>, z.ZodRecord<z.ZodString, z.ZodUnion<readonly [z.ZodUnion<readonly [z.ZodString, z.ZodNumber, z.ZodBoolean]>, z.ZodArray<z.ZodUnion<readonly [z.ZodString, z.ZodNumber, z.ZodBoolean]>>]>>]>>>;
}, z.core.$strip>;
type ExportQuery = z.output<typeof exportQueryShape>;
export declare function exportRecords(view: View, query: ExportQuery): Promise<Response>;
export declare function attachment(title: string, extension: string): string;
export {};
