import { z } from 'zod';
import type { ChosenStates } from '../resources/model/chosen-states';
import type { Context } from '../runtime/context';
interface Named {
    id: string;
    name: string;
}
export declare const configNames: import("../slots/slots").Slot<{
    resource: string;
    list(context: Context): Promise<Named[]>;
}>;
export interface Naming {
    namesOf(ids: string[]): string[];
    idsOf(names: string[], field: string): string[];
}
export declare function loadNaming(context: Context, resource: string): Promise<Naming | undefined>;
export declare function loadRoleNaming({ app, db }: Context): Promise<Naming>;
export declare const namedStatesShape: z.ZodObject<{
    field: z.ZodString;
    choices: z.ZodOptional<z.ZodArray<z.ZodString>>;
    initial: z.ZodOptional<z.ZodString>;
    locked: z.ZodOptional<z.ZodArray<z.ZodString>>;
    transitions: z.ZodArray<z.ZodObject<{
        name: z.ZodString;
        label: z.ZodString;
        from: z.ZodArray<z.ZodString>;
        to: z.ZodString;
        notify: z.ZodOptional<z.ZodBoolean>;
        confirm: z.ZodOptional<z.ZodString>;
        roles: z.ZodOptional<z.ZodArray<z.ZodString>>;
    }, z.core.$strict>>;
}, z.core.$strict>;
export declare function withRoles(states: ChosenStates, change: (roles: string[]) => string[]): ChosenStates;
export declare function ambiguous(name: string): string;
export {};
