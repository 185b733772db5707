import type { ReactNode } from 'react';
import type { Errors } from '../form/use-form';
interface DraftListProps<Draft> {
    drafts: Draft[];
    errors: Errors;
    readOnly?: boolean;
    openId?: string;
    empty: string;
    badges?: (draft: Draft) => ReactNode;
    onOpen: (id: string | undefined) => void;
    onChange: (drafts: Draft[]) => void;
    children: (editing: Editing<Draft>) => ReactNode;
}
export interface Editing<Draft> {
    draft: Draft;
    others: Draft[];
    errors: Errors;
    onChange: (draft: Draft) => void;
}
export declare function DraftList<Draft extends {
    id: string;
    label: string;
}>(props: DraftListProps<Draft>): ReactNode;
export {};
