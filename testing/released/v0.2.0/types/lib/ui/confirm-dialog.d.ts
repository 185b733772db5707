import type { ReactNode } from 'react';
export interface Question {
    title: string;
    description?: ReactNode;
    confirmLabel?: string;
    cancelLabel?: string;
    destructive?: boolean;
}
export default function ConfirmDialog({ title, description, confirmLabel, cancelLabel, destructive, onAnswer, }: Question & {
    onAnswer: (yes: boolean) => void;
}): ReactNode;
