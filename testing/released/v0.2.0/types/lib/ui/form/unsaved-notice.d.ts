import type { ReactNode } from 'react';
import type { Typed } from './use-edits';
export interface UnsavedNoticeProps {
    typed: Typed[];
    onDismiss: () => void;
}
export default function UnsavedNotice({ typed, onDismiss }: UnsavedNoticeProps): ReactNode;
