export declare function covers(held: string, key: string): boolean;
export declare function implies(held: string, key: string): boolean;
export declare function isLabelKey(key: string): boolean;
export declare function ancestorsOf(key: string): string[];
export declare function rootOf(key: string): string;
export declare function outermost(keys: string[]): string[];
export declare function intersection(some: string[], others: string[]): string[];
