import { type ReactNode } from 'react';
import type { Question } from './confirm-dialog';
type Confirm = (question: Question) => Promise<boolean>;
export declare function useConfirm(): Confirm;
export declare function ConfirmProvider({ children }: {
    children: ReactNode;
}): ReactNode;
export {};
