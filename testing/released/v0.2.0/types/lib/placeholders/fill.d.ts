import { type Markup } from './html';
import type { PlaceholderValue, PlaceholderValues } from './values';
export interface FillOptions {
    field?: string;
    spell?(text: string, value: PlaceholderValue): string;
    markup?: Markup;
}
export declare function fillText(template: string, values: PlaceholderValues, options?: FillOptions): string;
export declare function fillHtml(template: string, values: PlaceholderValues, options?: FillOptions): string;
export declare function fillValue(template: string, values: PlaceholderValues, options?: FillOptions): PlaceholderValue['raw'];
