import type { Opening } from './template';
import type { PlaceholderValue } from './values';
interface Filled {
    type: 'value';
    path: string;
    text: string;
    value: PlaceholderValue;
}
export type Piece = {
    type: 'text';
    text: string;
} | Filled | (Opening & {
    isHidden?: boolean;
}) | {
    type: 'close';
} | {
    type: 'marker';
};
export type Markup = (value: PlaceholderValue, path: string) => string | undefined;
export declare function toHtml(pieces: Piece[], markup?: Markup): string;
export declare function escapeHtml(text: string): string;
export {};
