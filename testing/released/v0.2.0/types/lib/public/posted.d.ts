export declare function readForm(request: Request, maxBytes?: number): Promise<FormData>;
export declare function assertStorable(posted: FormData): void;
export declare function postedText(posted: FormData | undefined, name: string): string;
export declare function postedNumber(posted: FormData, name: string): {
    value: string;
    error?: string;
};
export declare function postedFiles(posted: FormData, name: string): File[];
export interface FormRefusal {
    status: number;
    errors: Partial<Record<string, string>>;
    alert?: string;
}
export declare function refusalOf(error: unknown, shown: string[]): FormRefusal;
