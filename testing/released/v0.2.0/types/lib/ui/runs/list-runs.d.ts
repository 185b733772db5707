import type { ReactNode } from 'react';
export declare function ListRuns(): ReactNode;
