import type { z } from 'zod';
import type { Scope } from '../../access/scope';
import type { WriteContext } from '../../runtime/context';
import type { Action } from './declaration';
import type { Row } from './description';
export interface States<Item = Row, State = string, Name = string, Label = string> {
    initial?: State;
    locks?: {
        [Key in State & string]?: true | Name[];
    };
    field: Name;
    transitions: Record<string, Transition<Item, State, z.ZodObject, Label>>;
}
export interface Transition<Item = Row, State = string, Input = z.ZodObject, Label = string> extends Pick<Action<Item, Input, z.ZodType, Label>, 'label' | 'icon' | 'confirm' | 'confirmLabel' | 'destructive' | 'permission' | 'event' | 'input'> {
    from: State | State[];
    to: State;
    refuse?(record: Item, scope: Scope): string | false | null | undefined;
    roles?: string[];
    notify?: boolean;
    bulk?: boolean;
    run?(context: WriteContext, record: Item, input: z.output<Input>): Promise<unknown>;
}
export type Transitions<Item, State, Inputs, Label = string> = {
    [Name in keyof Inputs]: Transition<Item, State, Inputs[Name], Label>;
};
export interface Step extends Pick<Transition, 'to' | 'refuse' | 'roles' | 'run'> {
    from: string[];
    isRestricted: boolean;
    notifies: boolean;
}
