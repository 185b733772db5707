import { type BlockDefinition, type FieldDefinition, type FieldEdit, type FieldType } from '../../fields/definition';
export interface OptionDraft {
    id: string;
    text: string;
    origin?: string;
    translations?: Record<string, string>;
}
export interface FieldDraft extends Omit<FieldDefinition, 'options'> {
    id: string;
    origin?: string;
    options: OptionDraft[];
    fieldDrafts?: FieldDraft[];
    blockDrafts?: BlockDraft[];
}
export interface BlockDraft extends Omit<BlockDefinition, 'fields'> {
    id: string;
    origin?: string;
    fields: FieldDraft[];
}
type Keyed = Pick<FieldDraft, 'key'>;
export declare function draftsOf(definitions: FieldDefinition[]): FieldDraft[];
export declare function editsOf(drafts: FieldDraft[]): FieldEdit[];
export declare function newDraft(type: FieldType, others: FieldDraft[]): FieldDraft;
export declare function readyDraft({ fields, options: _none, ...field }: FieldDefinition): FieldDraft;
export declare function newBlock(others: BlockDraft[]): BlockDraft;
export declare function newOption(text?: string): OptionDraft;
export declare function withType(draft: FieldDraft, type: FieldType): FieldDraft;
export declare function withOptions(draft: FieldDraft, options: OptionDraft[]): FieldDraft;
export declare function withLabel(draft: FieldDraft, label: string, others: FieldDraft[]): FieldDraft;
export declare function relabelled(draft: FieldDraft | BlockDraft, label: string, others: Keyed[]): Pick<FieldDraft, 'key' | 'label'>;
export declare function identifierOf(text: string): string;
export {};
