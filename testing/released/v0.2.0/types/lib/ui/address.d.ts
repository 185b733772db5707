export declare function putInAddress(query: string | URLSearchParams, mode?: 'push' | 'replace'): void;
