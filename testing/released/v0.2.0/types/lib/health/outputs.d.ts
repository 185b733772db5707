import { z } from 'zod';
export declare const checkResultOutput: z.ZodUnion<readonly [z.ZodObject<{
    id: z.ZodString;
    title: z.ZodString;
    status: z.ZodLiteral<"ok">;
    detail: z.ZodString;
}, z.core.$strip>, z.ZodObject<{
    id: z.ZodString;
    title: z.ZodString;
    status: z.ZodEnum<{
        failure: "failure";
        warning: "warning";
    }>;
    detail: z.ZodString;
    fix: z.ZodString;
    href: z.ZodOptional<z.ZodString>;
    remedy: z.ZodOptional<z.ZodObject<{
        label: z.ZodString;
        path: z.ZodString;
    }, z.core.$strip>>;
}, z.core.$strip>]>;
