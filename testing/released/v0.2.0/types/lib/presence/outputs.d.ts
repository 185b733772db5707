import { z } from 'zod';
declare const visitorOutput: z.ZodObject<{
    id: z.ZodString;
    name: z.ZodString;
    isYou: z.ZodBoolean;
    holdsLock: z.ZodBoolean;
    mayEdit: z.ZodBoolean;
}, z.core.$strip>;
export type Visitor = z.output<typeof visitorOutput>;
export declare const presenceOutput: z.ZodObject<{
    visitors: z.ZodArray<z.ZodObject<{
        id: z.ZodString;
        name: z.ZodString;
        isYou: z.ZodBoolean;
        holdsLock: z.ZodBoolean;
        mayEdit: z.ZodBoolean;
    }, z.core.$strip>>;
    draft: z.ZodRecord<z.ZodString, z.ZodCustom<import("..").Json, import("..").Json>>;
}, z.core.$strip>;
export type Presence = z.output<typeof presenceOutput>;
export {};
