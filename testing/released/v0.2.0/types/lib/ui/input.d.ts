import type { ComponentProps, ReactNode } from 'react';
export declare function Input({ className, ...props }: ComponentProps<'input'>): ReactNode;
