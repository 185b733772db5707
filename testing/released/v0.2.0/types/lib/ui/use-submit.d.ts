export declare function useSubmit<Input extends unknown[]>(work: (...input: Input) => Promise<unknown>, explain?: (error: unknown) => string): {
    submit: (...input: Input) => Promise<void>;
    isBusy: boolean;
    failure?: string;
};
