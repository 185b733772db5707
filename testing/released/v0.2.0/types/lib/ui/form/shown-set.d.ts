export declare const ShownSetContext: import("react").Context<string | undefined>;
export declare function useShownSet(): string | undefined;
