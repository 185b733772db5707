import type { Json } from '../resources/model/description';
import { type Checked } from '../resources/model/value-checks';
import { type FieldDefinition } from './definition';
export type Check = (given: unknown, stored?: Json) => Checked;
export declare function checkOf(definition: FieldDefinition, language?: string): Check;
export declare function plainTextOf(html: string): string;
