export interface ApiRequest {
    method: string;
    url: string;
    body?: unknown;
    headers?: Record<string, string>;
}
export type Given = Record<string, unknown>;
export declare function requestOf(method: string, path: string, input: Given): ApiRequest;
export declare function outputOf<Output>(request: ApiRequest): Promise<Output>;
export declare function etagOf({ headers }: Response): string;
