import { z } from 'zod';
import type { Text } from '../language/messages';
import type { Choice, FieldDescription, InputKind } from '../resources/model/description';
declare module 'zod' {
    interface GlobalMeta extends FormMeta {
    }
}
interface FormMeta {
    offersLanguages?: boolean;
    label?: Text;
    help?: Text;
    placeholder?: Text;
    input?: InputKind;
    rows?: number;
    currency?: string;
    visibleWhen?: FieldDescription['visibleWhen'];
    relation?: FieldDescription['relation'];
    componentOptions?: FieldDescription['componentOptions'];
    choices?: Choice<Text>[];
    translated?: boolean;
    secret?: boolean;
    ownerOnly?: boolean;
}
export declare function describeShape(shape: z.ZodObject): FieldDescription[];
export type JsonShape = z.ZodObject | z.ZodArray;
type Inside = Pick<FieldDescription, 'fields' | 'blocks' | 'discriminator' | 'minItems' | 'maxItems'>;
export declare function describeInside(shape: JsonShape): Inside & {
    input: InputKind;
};
export {};
