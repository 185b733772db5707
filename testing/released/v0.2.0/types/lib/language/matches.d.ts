export declare function matchesSearch(search: string, ...texts: (string | undefined)[]): boolean;
