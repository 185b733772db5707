import type { FieldDescription } from '../../resources/model/description';
export declare function textField(name: string, label: string, rest?: Partial<FieldDescription>): FieldDescription;
