import type { ComponentProps, ReactNode } from 'react';
export declare function Table({ label, className, ...props }: ComponentProps<'table'> & {
    label: string;
}): ReactNode;
export declare function TableHead({ children, ...props }: ComponentProps<'thead'>): ReactNode;
export declare function TableRow({ className, ...props }: ComponentProps<'tr'>): ReactNode;
type Aligned<Props> = Props & {
    numeric?: boolean;
};
export declare function HeaderCell({ numeric, className, ...props }: Aligned<ComponentProps<'th'>>): ReactNode;
export declare function Cell({ numeric, className, ...props }: Aligned<ComponentProps<'td'>>): ReactNode;
export {};
