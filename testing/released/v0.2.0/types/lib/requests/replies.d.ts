import type { App } from '../app/app';
import { Problem } from '../errors/problem';
import type { Reply } from './endpoint';
export interface WholeAnswer {
    status: number;
    headers: Record<string, string>;
    body?: string | Uint8Array;
}
export type Answer = WholeAnswer | Response;
export declare function toAnswer(reply: Reply | Response, requestId: string, added: [string, string][]): Answer;
export declare function toResponse(answer: Answer): Response;
export declare function toProblem(thrown: unknown): Problem;
export declare function diagnose({ runtime }: App, error: unknown): Promise<Problem>;
export declare function languageHeaders(): Record<string, string>;
export declare function problemReply(problem: Problem): Reply;
