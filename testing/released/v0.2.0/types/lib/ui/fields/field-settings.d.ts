import type { ReactNode } from 'react';
import { type FieldType } from '../../fields/definition';
import type { Editing } from './draft-list';
import { type FieldDraft } from './drafts';
export interface RelationTarget {
    value: string;
    label: string;
    resource?: string;
}
interface FieldSettingsProps extends Editing<FieldDraft> {
    reserved?: string[];
    isOutermost: boolean;
    offersIndexes?: boolean;
    types: FieldType[];
    targets: RelationTarget[];
    readOnly?: boolean;
}
export declare function FieldSettings(props: FieldSettingsProps): ReactNode;
export {};
