import { type ReactNode } from 'react';
import type { Typed } from './use-edits';
export declare const UnsavedNotice: import("react").ComponentType<import("./unsaved-notice").UnsavedNoticeProps>;
interface OpenForm {
    typed: Typed[];
    save?: () => Promise<boolean>;
}
export declare function UnsavedForms({ children }: {
    children: ReactNode;
}): ReactNode;
export declare function useUnsavedForm(form: OpenForm): () => void;
export declare function useSaveFirst(): () => Promise<boolean>;
export {};
