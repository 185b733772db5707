import type { Dispatcher } from 'undici';
export interface OutboundRequest {
    method?: string;
    headers?: Record<string, string>;
    body?: string | Uint8Array;
    timeoutMs?: number;
    maxReplyBytes?: number;
    whenLonger?: 'fail' | 'cut';
    trusted?: boolean;
    signal?: AbortSignal;
}
export interface OutboundReply {
    status: number;
    headers: Record<string, string | string[] | undefined>;
    body: Buffer;
    isCut: boolean;
}
export declare function exchange(dispatcher: Dispatcher, url: URL, request: OutboundRequest): Promise<OutboundReply>;
