export declare function acceptedLanguages(header: string | null | undefined): string[];
export declare function bestLanguage(wanted: string[], offered: string[]): string | undefined;
export declare function localeFor(tag: string, accepted: string[]): string | undefined;
export declare function isSameLanguage(one: string, other: string): boolean;
