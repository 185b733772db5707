import Link from 'next/link';
import type { ComponentProps, ReactNode } from 'react';
declare const VARIANTS: {
    primary: string;
    secondary: string;
    ghost: string;
    danger: string;
};
declare const SIZES: {
    md: string;
    sm: string;
    icon: string;
    iconSm: string;
};
interface Look {
    variant?: keyof typeof VARIANTS;
    size?: keyof typeof SIZES;
    className?: string;
}
export declare function buttonClass({ variant, size, className }?: Look): string;
export type ButtonProps = ComponentProps<'button'> & Look & {
    busy?: boolean;
};
export declare function Button({ variant, size, className, busy, disabled, children, ...props }: ButtonProps): ReactNode;
export declare function IconButton({ icon, label, ...props }: Omit<ButtonProps, 'children'> & {
    icon: ReactNode;
    label: string;
}): ReactNode;
export declare function ButtonLink({ variant, size, className, ...props }: ComponentProps<typeof Link> & Look): ReactNode;
export {};
