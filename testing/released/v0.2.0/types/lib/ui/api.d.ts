import type { FieldError, ProblemDocument } from '../errors/problem';
export declare class ApiError extends Error implements ProblemDocument {
    type: string;
    title: string;
    status: number;
    code: string;
    detail: string;
    errors: FieldError[];
    signInPage?: string;
    constructor(problem?: Partial<ProblemDocument>);
}
export declare const api: {
    get: <Body>(path: string) => Promise<Body>;
    post: <Body>(path: string, input?: unknown) => Promise<Body>;
    patch: <Body>(path: string, input: unknown) => Promise<Body>;
    delete: (path: string) => Promise<void>;
};
export declare function send(method: string, path: string, input?: unknown, headers?: Record<string, string>): Promise<Response>;
export declare function bodyOf<Body>(response: Response | Promise<Response>): Promise<Body>;
export declare function proofPathFor(refusal: unknown): string | undefined;
