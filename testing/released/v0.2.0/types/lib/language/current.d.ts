export interface Language {
    tag: string;
    locale: string;
    find(key: string, module?: string): string | undefined;
}
export declare const ENGLISH: Language;
interface Source {
    getStore(): Language | undefined;
}
export declare function currentLanguage(): Language;
export declare function languageSource<Made extends Source>(create: () => Made): Made;
export declare function directionOf(tag?: string): 'ltr' | 'rtl';
export {};
