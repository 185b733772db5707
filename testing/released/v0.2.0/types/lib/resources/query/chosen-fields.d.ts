import { z } from 'zod';
import type { View } from '../access/view';
import type { Field } from '../define/field';
import type { Labels, Row } from '../model/description';
export declare const choiceShape: z.ZodObject<{
    fields: z.ZodOptional<z.ZodString>;
    preview: z.ZodOptional<z.ZodCoercedNumber<unknown>>;
}, z.core.$strip>;
export type FieldChoice = z.output<typeof choiceShape>;
export declare function chosenAmong(offered: Field[], names: string | undefined): Field[] | undefined;
export declare function neededFor(view: View, offered: Field[], chosen: Field[]): Field[];
export declare function chosenValues(chosen: Field[], record: Row): Row;
export declare function chosenLabels({ fields }: View, chosen: Field[], labels: Labels): Labels;
export declare function splitNames(fields: Field[], text: string, isPath?: (part: string) => boolean): string[];
