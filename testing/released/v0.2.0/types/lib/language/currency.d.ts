export declare function isCurrency(code: string): boolean;
export declare function decimalsOf(currency: string): number;
export declare function withDecimals(amount: string, decimals: number): string;
export declare function formatMoney(amount: string, currency: string, decimals?: number): string;
export declare function currencySign(currency: string): {
    sign: string;
    isAfter: boolean;
};
