import type { ComponentProps, ReactNode } from 'react';
export declare function Switch({ className, ...props }: Omit<ComponentProps<'input'>, 'type'>): ReactNode;
