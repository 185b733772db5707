import type { Runtime } from '../runtime/runtime';
import { type OutboundReply, type OutboundRequest } from './exchange';
export type { OutboundReply, OutboundRequest };
export declare function sendOutbound(runtime: Runtime, address: string | URL, request?: OutboundRequest): Promise<OutboundReply>;
export declare function fetchOutbound(runtime: Runtime, address: string | URL, init?: RequestInit & Pick<OutboundRequest, 'timeoutMs' | 'maxReplyBytes' | 'trusted'>): Promise<Response>;
