import { type ReactNode } from 'react';
interface SearchInputProps {
    label: string;
    value: string;
    onChange: (value: string) => void;
    className?: string;
}
export declare function SearchInput(props: SearchInputProps): ReactNode;
export {};
