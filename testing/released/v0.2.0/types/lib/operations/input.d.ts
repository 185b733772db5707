import { z } from 'zod';
import { type FieldError } from '../errors/problem';
export declare function parseInput<Shape extends z.ZodType>(shape: Shape, input: unknown): z.output<Shape>;
export declare function tryParse<Shape extends z.ZodType>(shape: Shape, input: unknown): z.ZodSafeParseResult<z.output<Shape>>;
export declare function fieldErrors(error: z.ZodError, under?: string[]): FieldError[];
export declare const UNKNOWN_FIELD = "There is no such field.";
export declare const REQUIRED = "This is required.";
export declare const wholeNumber: z.ZodCoercedNumber<unknown>;
