import { type ReactNode } from 'react';
import type { Loss } from '../../fields/definition';
export declare function useLossDialog(): [ask: (losses: Loss[]) => Promise<boolean>, dialog: ReactNode];
