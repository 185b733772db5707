import { z } from 'zod';
import { type FieldEdit } from './definition';
export declare const fieldsShape: z.ZodType<FieldEdit[]>;
