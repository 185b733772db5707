export declare function moduleFile(moduleKey: string, file: string): string;
