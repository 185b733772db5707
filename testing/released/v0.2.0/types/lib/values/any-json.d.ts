import { z } from 'zod';
import type { Json } from '../resources/model/description';
export declare const anyJson: z.ZodType<Json>;
