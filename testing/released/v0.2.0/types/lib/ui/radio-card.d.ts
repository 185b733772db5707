import type { ComponentProps, ReactNode } from 'react';
type RadioCardProps = ComponentProps<'input'> & {
    caption: string;
};
export declare function RadioCard({ caption, children, ...input }: RadioCardProps): ReactNode;
export {};
