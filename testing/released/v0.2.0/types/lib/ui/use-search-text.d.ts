export declare function useSearchText(searched: string, onSearch: (words: string) => void, { isLarge }?: {
    isLarge?: boolean | undefined;
}): [text: string, setText: (text: string) => void];
