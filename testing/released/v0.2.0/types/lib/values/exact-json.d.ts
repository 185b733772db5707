interface RawNumber {
    rawJSON: string;
}
export declare function parseExactJson(text: string): unknown;
export declare function parseJsonOrUndefined(text: string): unknown;
export declare function isRawNumber(value: unknown): value is RawNumber;
export declare function isPlainObject(value: unknown): value is Record<string, unknown>;
export {};
