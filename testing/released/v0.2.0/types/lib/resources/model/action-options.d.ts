import type { z } from 'zod';
import type { Scope } from '../../access/scope';
import type { WriteContext } from '../../runtime/context';
import type { Condition, Row } from './description';
import type { At } from './inferred';
export interface Action<Item = Row, Input = z.ZodObject, Output = z.ZodType, Label = string> {
    label?: Label;
    icon?: string;
    confirm?: Label;
    confirmLabel?: Label;
    button?: boolean;
    destructive?: boolean;
    permission?: string;
    visibleWhen?: Condition;
    visibleTo?(scope: Scope): boolean;
    row?: boolean;
    bulk?: boolean;
    inTrash?: boolean;
    opensResult?: boolean;
    lock?: string;
    event?: string;
    stagedAs?(record: Item): Row;
    input?: Input;
    output?: Output;
    run(context: WriteContext, record: Item, input: z.output<Input>): Promise<z.output<Output>>;
}
export type Actions<Item, Inputs, Declared = unknown, Label = string> = {
    [Name in keyof Inputs]: Action<Item, Inputs[Name], OutputOf<Declared, Name>, Label>;
};
type OutputOf<Declared, Name> = NoInfer<At<At<Declared, Name>, 'output'>> & z.ZodType;
export {};
