export declare const MAX_JSON_BYTES: number;
export declare const MAX_JSON_DEPTH = 64;
export declare function readJson(request: Request): Promise<Record<string, unknown>>;
export declare function readQuery(request: Request): Record<string, string | string[]>;
export declare function searchParamsOf({ url }: Request): URLSearchParams;
export declare function readText(request: Request, maxBytes: number): Promise<string>;
export declare function readBytes(request: Request, maxBytes: number): Promise<Uint8Array<ArrayBuffer>>;
export declare function assertStorable(value: unknown, path: string[]): void;
