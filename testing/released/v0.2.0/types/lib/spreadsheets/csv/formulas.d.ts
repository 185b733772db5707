export declare function escapeFormula(text: string): string;
export declare function unescapeFormula(text: string): string;
