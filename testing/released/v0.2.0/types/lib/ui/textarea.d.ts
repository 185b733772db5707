import type { ComponentProps, ReactNode } from 'react';
export declare function Textarea({ className, rows, ...props }: ComponentProps<'textarea'>): ReactNode;
