import type { ReactNode } from 'react';
import type { FieldDraft } from './drafts';
interface FieldTranslationsProps {
    drafts: FieldDraft[];
    language: string;
    readOnly?: boolean;
    onChange: (drafts: FieldDraft[]) => void;
}
export declare function FieldTranslations(props: FieldTranslationsProps): ReactNode;
export {};
