export declare function withoutInvisible(text: string): string;
export declare function normalizeEmail(text: string): string;
export declare function holdsEmail(text: string): boolean;
