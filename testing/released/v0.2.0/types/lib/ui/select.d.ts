import type { ComponentProps, ReactNode } from 'react';
export declare function Select({ className, ...props }: ComponentProps<'select'>): ReactNode;
export declare function option(value: string | number, label: ReactNode): ReactNode;
