import { z } from 'zod';
import { type Event } from '../../events/events';
import type { WriteContext } from '../../runtime/context';
import type { View } from '../access/view';
import type { Resource } from '../define/resource';
import type { RecordResult } from '../model/description';
import type { StateRules } from '../model/outputs';
import type { CheckedChange } from './apply';
type Writing = View<WriteContext>;
type Write = (view: Writing, changes: CheckedChange[], single?: CheckedChange) => Promise<RecordResult[]>;
declare const takenShape: z.ZodObject<{
    id: z.ZodString;
    transition: z.ZodString;
    from: z.ZodString;
    to: z.ZodString;
}, z.core.$strip>;
type Taken<Name> = Omit<z.output<typeof takenShape>, 'transition'> & {
    transition: Name;
};
type NamesIn<Of> = Of extends {
    types?: {
        transitions: infer Names;
    };
} ? Names : string;
export declare function transitionsOf<Of extends Pick<Resource, 'name'>>({ name, }: Of): Event<z.ZodType<Taken<NamesIn<Of>>, Taken<NamesIn<Of>>>>;
export declare function writeWithStates(view: Writing, states: StateRules, changes: CheckedChange[], single: CheckedChange | undefined, write: Write): Promise<RecordResult[]>;
export {};
