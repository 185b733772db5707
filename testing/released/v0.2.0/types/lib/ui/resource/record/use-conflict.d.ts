import { type ReactNode } from 'react';
import type { Resolve } from './save-record';
export declare function useConflict(): [ask: Resolve, dialog: ReactNode];
