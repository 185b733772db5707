export declare function explainPath(path: string): (error: unknown) => never;
