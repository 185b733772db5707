import type { FieldDescription } from '../resources/model/description';
import { type FieldDefinition } from './definition';
export declare function describeDefinition(definition: FieldDefinition): FieldDescription;
export declare function describeTranslated(definition: FieldDefinition, primary?: string, more?: (definition: FieldDefinition) => Partial<FieldDescription>): FieldDescription;
