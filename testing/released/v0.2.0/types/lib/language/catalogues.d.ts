import { type GetTextTranslation, type GetTextTranslations } from 'gettext-parser';
export type Coverage = 'admin' | 'visitors';
export declare const PROJECT = ".";
export declare const COVERAGE_HEADER = "X-Coverage";
export declare function catalogueFolder(owner: string): string;
export declare function findCatalogues(root: string, owner: string): Map<string, string>;
export declare function canonicalTag(text: string): string | undefined;
export declare function parseCatalogue(file: string, { validation }?: {
    validation?: boolean | undefined;
}): GetTextTranslations;
export declare function entriesOf(contexts?: GetTextTranslations['translations']): Map<string, GetTextTranslation>;
export declare function translationIn({ msgstr, comments }: GetTextTranslation): string | undefined;
export declare function readCoverage(files: string[]): Coverage;
