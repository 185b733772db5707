export declare const UNKNOWN_LANGUAGE = "und";
type ByLanguage = Record<string, Record<string, unknown> | undefined>;
export declare function editorsText(text: string, primary: string, translations: ByLanguage | undefined, key: string): Record<string, string>;
export declare function inReadersLanguage<Holder extends {
    translations?: ByLanguage;
}>(holder: Holder, primary?: string): Holder;
export {};
