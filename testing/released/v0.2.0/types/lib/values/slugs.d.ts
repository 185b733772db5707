export declare function slugOf(title: string, fallback?: string, language?: string): Promise<string>;
export declare function respell(text: string, language: string): string;
