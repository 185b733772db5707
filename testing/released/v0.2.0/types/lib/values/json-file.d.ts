export declare function parseJsonFile(bytes: Uint8Array): unknown;
