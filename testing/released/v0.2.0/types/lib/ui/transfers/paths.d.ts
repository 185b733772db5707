export declare function importPage(resource: string, query?: Record<string, string>): string;
