import type { ComponentProps, ReactNode } from 'react';
export declare const TONES: {
    neutral: string;
    accent: string;
    success: string;
    warning: string;
    danger: string;
};
export type Tone = keyof typeof TONES;
export declare function Badge({ tone, className, ...props }: ComponentProps<'span'> & {
    tone?: Tone;
}): ReactNode;
