export declare function scratchFolder(dataDir: string): Promise<{
    path: string;
} & AsyncDisposable>;
