export interface Slugs {
    slug?: string;
    slugs?: Record<string, string | null> | null;
}
export declare function hasLanguage(pattern: string): boolean;
export declare function fillAddress(appUrl: string, pattern: string, language: string, slug?: string): string;
export declare function addressesByLanguage(appUrl: string, { pattern, slug, slugs }: Slugs & {
    pattern: string;
}, languages: string[]): Record<string, string>;
