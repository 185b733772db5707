import type { FieldError } from './outputs';
export type { FieldError } from './outputs';
declare const BRAND: unique symbol;
export interface ProblemDocument {
    type: string;
    title: string;
    status: number;
    code: string;
    detail: string;
    errors: FieldError[];
    signInPage?: string;
    index?: number;
}
export declare class Problem extends Error {
    readonly [BRAND] = true;
    readonly status: number;
    readonly code: string;
    readonly errors: FieldError[];
    readonly english: string;
    retryAfterSeconds?: number;
    allowedMethods?: string[];
    signInPage?: string;
    index?: number;
    moved?: {
        from: string;
        to: string;
    };
    constructor(status: number, code: string, message: string, errors?: FieldError[]);
}
export declare function isProblem(error: unknown): error is Problem;
export declare function englishMessage(error: unknown): string;
export declare function unauthenticated(message?: string): Problem;
export declare function forbidden(message: string, code?: string): Problem;
export declare function notFound(message?: string): Problem;
export declare function methodNotAllowed(message: string, allowedMethods: string[]): Problem;
export declare function conflict(code: string, message: string, errors?: FieldError[]): Problem;
export declare function tooLarge(message: string): Problem;
export declare function invalid(field: string, message: string): Problem;
export declare function invalidFields(errors: FieldError[]): Problem;
