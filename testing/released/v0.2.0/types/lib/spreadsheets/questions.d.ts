import { Problem } from '../errors/problem';
import type { Question } from './outputs';
export type { Question } from './outputs';
export declare const DATE_ORDERS: readonly ['day-first', 'month-first'];
export declare const DECIMAL_MARKS: readonly ['point', 'comma'];
export type DateOrder = (typeof DATE_ORDERS)[number];
export type DecimalMark = (typeof DECIMAL_MARKS)[number];
export declare function needsAnswers(questions: Question[]): Problem;
export declare function questionsIn(error: unknown): Question[] | undefined;
