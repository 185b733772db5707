import { type ReactNode } from 'react';
type Values = Record<string, ReactNode | ((inside: ReactNode) => ReactNode)>;
export declare function rich(message: string, values: Values, context?: string): ReactNode;
export {};
