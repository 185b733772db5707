import type { ReactNode } from 'react';
export declare function Facts({ facts }: {
    facts: [label: string, value: ReactNode][];
}): ReactNode;
