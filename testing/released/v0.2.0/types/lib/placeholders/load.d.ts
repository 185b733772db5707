import { type View } from '../resources/access/view';
import type { Row } from '../resources/model/description';
import { type PlaceholderFault } from './paths';
import { type PlaceholderValue, type PlaceholderValues } from './values';
export interface LoadOptions {
    extras?: Record<string, string | PlaceholderValue>;
    lang?: string;
    field?: string;
    onFault?(fault: PlaceholderFault): void;
}
export declare function loadPlaceholders(view: View, records: (Row | string)[], paths: string[], { extras, lang, field, onFault }?: LoadOptions): Promise<PlaceholderValues[]>;
export declare function textValue(text: string): PlaceholderValue;
