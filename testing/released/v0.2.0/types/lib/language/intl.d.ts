export declare function formatter<Options, Made>(Format: new (locale: string, options: Options) => Made, options?: NoInfer<Options>, locale?: string): Made;
export declare function formatNumber(value: string | number | bigint, options?: Intl.NumberFormatOptions, locale?: string): string;
