export declare function createToken(): string;
export declare function hashToken(token: string): string;
