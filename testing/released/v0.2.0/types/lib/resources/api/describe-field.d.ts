import { type View } from '../access/view';
import { type Field } from '../define/field';
import type { FieldDescription } from '../model/description';
export declare function describeFields(view: View, fields: Field[]): Promise<FieldDescription[]>;
export declare function describeField(view: View, field: Field): FieldDescription;
export declare function belongsOnForm(view: View, name: string): boolean;
