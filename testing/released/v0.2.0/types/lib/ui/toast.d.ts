export declare const toast: {
    success: (message: string) => void;
    info: (message: string) => void;
    error: (cause: unknown) => void;
};
export declare function messageOf(cause: unknown): string;
