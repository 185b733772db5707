import { type Markup } from './page';
type Values = Record<string, string | number | Markup | ((inside: Markup) => Markup)>;
export declare function richHtml(message: string, values: Values, context?: string): Markup;
export {};
