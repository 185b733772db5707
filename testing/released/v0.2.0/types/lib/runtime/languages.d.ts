import type { App } from '../app/app';
import { type Coverage } from '../language/catalogues';
import { type Language } from '../language/current';
export interface AvailableLanguage {
    tag: string;
    name: string;
    covers: Coverage;
}
export declare function loadLanguage(app: App, tag: string, locale?: string): Language;
export declare function inLanguage<Result>(app: App, tag: string, work: () => Result): Result;
export declare function availableLanguages(app: App): AvailableLanguage[];
export declare function translatedKeys(app: App, tag: string): string[];
export declare function forgetLanguages({ runtime }: App): void;
export declare function nameAmong(names: Intl.DisplayNames, tag: string): string;
export declare function nameOf(tag: string): string;
