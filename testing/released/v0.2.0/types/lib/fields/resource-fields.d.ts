import type { Resource } from '../resources/define/resource';
import type { FieldOptions } from '../resources/model/declaration';
import { type FieldDefinition } from './definition';
export interface DefinedFields {
    inside: string;
    definitions: FieldDefinition[];
    translated?: boolean;
    language?: string;
    relate?(definition: FieldDefinition): Pick<FieldOptions, 'relation' | 'componentOptions'>;
    published?: FieldOptions['publicFiles'];
}
export declare function withDefinedFields<Item, Given extends Resource<Item> = Resource<Item>>(resource: Given & Resource<Item>, { inside, definitions, translated, language, relate, published }: DefinedFields): Given;
