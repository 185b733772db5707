import { type ReactNode } from 'react';
export declare function CopyButton({ text, label, }: {
    text: string;
    label?: string;
}): ReactNode;
