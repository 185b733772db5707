export declare function inWords(name: string): string;
export declare function labelled<Named extends {
    name: string;
    label?: string;
}>(named: Named): Named & {
    label: string;
};
export declare function inLowerWords(name: string): string;
