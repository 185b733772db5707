import { type Language } from './current';
export declare function withLanguage<Result>(language: Language, work: () => Result): Result;
