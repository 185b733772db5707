import { type ReactNode } from 'react';
import type { Icon as IconData } from '../registry/shared';
export declare function Icon({ icon, className, }: {
    icon: IconData;
    className?: string;
}): ReactNode;
