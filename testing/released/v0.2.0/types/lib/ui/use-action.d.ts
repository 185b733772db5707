export declare function useAction(explain?: (error: unknown) => string): {
    run: (work: () => unknown) => Promise<void>;
    isBusy: boolean;
};
