import type { ReactNode } from 'react';
import { type FieldType } from '../../fields/definition';
import type { Errors } from '../form/use-form';
import { type FieldDraft } from './drafts';
import type { RelationTarget } from './field-settings';
interface FieldBuilderProps {
    drafts: FieldDraft[];
    onChange: (drafts: FieldDraft[]) => void;
    types?: FieldType[];
    targets?: RelationTarget[];
    errors?: Errors;
    readOnly?: boolean;
    offersIndexes?: boolean;
    offersSeo?: boolean;
}
export declare function FieldBuilder(props: FieldBuilderProps): ReactNode;
export {};
