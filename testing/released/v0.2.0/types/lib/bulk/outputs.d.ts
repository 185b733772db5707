import { z } from 'zod';
declare const bulkResultOutput: z.ZodObject<{
    count: z.ZodNumber;
    isStaged: z.ZodOptional<z.ZodLiteral<true>>;
    transactionId: z.ZodOptional<z.ZodString>;
}, z.core.$strip>;
export type BulkResult = z.output<typeof bulkResultOutput>;
export declare const bulkAnswerOutput: z.ZodUnion<readonly [z.ZodObject<{
    count: z.ZodNumber;
    isStaged: z.ZodOptional<z.ZodLiteral<true>>;
    transactionId: z.ZodOptional<z.ZodString>;
}, z.core.$strip>, z.ZodObject<{
    run: z.ZodObject<{
        id: z.ZodString;
        kind: z.ZodString;
        resource: z.ZodString;
        title: z.ZodString;
        status: z.ZodEnum<{
            cancelled: "cancelled";
            done: "done";
            failed: "failed";
            queued: "queued";
            running: "running";
        }>;
        done: z.ZodNumber;
        total: z.ZodNullable<z.ZodNumber>;
        failure: z.ZodNullable<z.ZodObject<{
            code: z.ZodString;
            message: z.ZodString;
            errors: z.ZodArray<z.ZodObject<{
                field: z.ZodString;
                message: z.ZodString;
            }, z.core.$strip>>;
        }, z.core.$strip>>;
        createdAt: z.ZodString;
        result: z.ZodNullable<z.ZodObject<{
            count: z.ZodNumber;
            isStaged: z.ZodOptional<z.ZodLiteral<true>>;
            transactionId: z.ZodOptional<z.ZodString>;
        }, z.core.$strip>>;
    }, z.core.$strip>;
}, z.core.$strip>]>;
export type BulkAnswer = z.output<typeof bulkAnswerOutput>;
export {};
