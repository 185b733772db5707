import type { ReactNode } from 'react';
export declare function CodeBlock({ code }: {
    code: string;
}): ReactNode;
