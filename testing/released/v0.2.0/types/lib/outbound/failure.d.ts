import { Problem } from '../errors/problem';
declare const STATUSES: {
    outbound_bad_url: number;
    outbound_refused: number;
    outbound_unreachable: number;
    outbound_too_large: number;
    outbound_timeout: number;
};
export type OutboundCode = keyof typeof STATUSES;
export declare function outboundFailure(code: OutboundCode, message: string): Problem;
export declare function isOutboundFailure(error: unknown): error is Problem & {
    code: OutboundCode;
};
export declare function refusal(host: string): Problem;
export declare function unreachable(host: string, code?: string): Problem;
export {};
