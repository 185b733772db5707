import type { Layout } from '../resources/model/description';
import type { FieldDefinition } from './definition';
export declare function layoutOf(definitions: FieldDefinition[], { prefix, language }?: {
    language?: string | undefined;
    prefix?: string | undefined;
}): Layout[];
