export interface TypedNumber {
    value: string;
    notice?: string;
}
export declare function readTypedNumber(text: string): TypedNumber | undefined;
export declare function numberToEdit(value: string | number): string;
