import { type ReactNode } from 'react';
interface TranslationInputProps {
    label: string;
    original: string;
    language: string;
    value: string | undefined;
    maxLength: number;
    readOnly?: boolean;
    onChange: (text: string) => void;
}
export declare function TranslationInput(props: TranslationInputProps): ReactNode;
export {};
