import type { FieldDescription } from '../resources/model/description';
export declare function refusalInWords(error: unknown, fields: Pick<FieldDescription, 'name' | 'label'>[]): string;
