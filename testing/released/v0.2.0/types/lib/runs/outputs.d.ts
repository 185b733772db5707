import { z } from 'zod';
declare const runStatusOutput: z.ZodEnum<{
    cancelled: "cancelled";
    done: "done";
    failed: "failed";
    queued: "queued";
    running: "running";
}>;
export type RunStatus = z.output<typeof runStatusOutput>;
declare const runFailureOutput: z.ZodObject<{
    code: z.ZodString;
    message: z.ZodString;
    errors: z.ZodArray<z.ZodObject<{
        field: z.ZodString;
        message: z.ZodString;
    }, z.core.$strip>>;
}, z.core.$strip>;
export type RunFailure = z.output<typeof runFailureOutput>;
export declare const runViewOutput: z.ZodObject<{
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
    result: z.ZodNullable<z.ZodUnknown>;
    failure: z.ZodNullable<z.ZodObject<{
        code: z.ZodString;
        message: z.ZodString;
        errors: z.ZodArray<z.ZodObject<{
            field: z.ZodString;
            message: z.ZodString;
        }, z.core.$strip>>;
    }, z.core.$strip>>;
    createdAt: z.ZodString;
}, z.core.$strip>;
export declare const uploadOutput: z.ZodObject<{
    id: z.ZodString;
    name: z.ZodString;
    size: z.ZodNumber;
}, z.core.$strip>;
export type Upload = z.output<typeof uploadOutput>;
export {};
