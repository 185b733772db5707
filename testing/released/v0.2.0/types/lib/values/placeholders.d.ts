export interface Placeholder {
    path: string;
    fallback?: string;
    source: string;
}
export declare function splitPlaceholders(text: string): (string | Placeholder)[];
export declare function replacePlaceholders(text: string, valueFor: (placeholder: Placeholder) => string): string;
export declare function unquoted(text: string): string;
