export interface Matchable {
    name: string;
    label: string;
    aliases?: readonly string[];
}
export declare function fold(text: string): string;
export declare function matchHeaders(headers: string[], fields: readonly Matchable[]): (string | null)[];
export declare function knownHeaders(fields: readonly Matchable[]): (text: string) => boolean;
