import { type ReactNode } from 'react';
export declare function SearchBox(): ReactNode;
