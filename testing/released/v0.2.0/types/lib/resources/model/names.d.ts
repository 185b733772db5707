import type { Field } from '../define/field';
import type { Resource } from '../define/resource';
import type { ResourceNames } from './description';
export declare function namesOf(resource: Resource): ResourceNames;
export declare function translateField({ name }: Pick<Resource, 'name'>, field: Field): Field;
export declare function fieldsInSentence(resource: Pick<Resource, 'name'>, fields: Field[]): string;
