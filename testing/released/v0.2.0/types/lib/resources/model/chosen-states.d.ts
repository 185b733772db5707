import { z } from 'zod';
export declare const chosenStatesShape: z.ZodObject<{
    field: z.ZodString;
    choices: z.ZodOptional<z.ZodArray<z.ZodString>>;
    initial: z.ZodOptional<z.ZodString>;
    locked: z.ZodOptional<z.ZodArray<z.ZodString>>;
    transitions: z.ZodArray<z.ZodObject<{
        name: z.ZodString;
        label: z.ZodString;
        from: z.ZodArray<z.ZodString>;
        to: z.ZodString;
        roles: z.ZodOptional<z.ZodArray<z.ZodGUID>>;
        notify: z.ZodOptional<z.ZodBoolean>;
        confirm: z.ZodOptional<z.ZodString>;
    }, z.core.$strict>>;
}, z.core.$strict>;
export type ChosenStates = z.output<typeof chosenStatesShape>;
export declare const stateFieldOutput: z.ZodObject<{
    name: z.ZodString;
    label: z.ZodString;
    choices: z.ZodOptional<z.ZodArray<z.ZodObject<{
        value: z.ZodUnion<readonly [z.ZodString, z.ZodNumber]>;
        label: z.ZodString;
    }, z.core.$strip>>>;
}, z.core.$strip>;
export type StateField = z.output<typeof stateFieldOutput>;
