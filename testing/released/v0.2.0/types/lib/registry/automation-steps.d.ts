import type { z } from 'zod';
import type { Text } from '../language/messages';
import type { Resource } from '../resources/define/resource';
import type { Json } from '../resources/model/description';
import type { Context, WriteContext } from '../runtime/context';
export interface StepRun {
    key: string;
    rule: {
        id: string;
        name: string;
    };
    record?: {
        resource: Resource;
        id: string;
    };
    reader: Context;
    fill(text: string): Promise<string>;
    fillValues<Value extends Json>(value: Value): Promise<Value>;
}
export interface StepOutcome {
    result?: Json;
    stop?: boolean;
    waitSeconds?: number;
}
interface Common<Shape extends z.ZodObject, Input extends Json> {
    label: Text;
    icon: string;
    shape: Shape;
    needsRecord?: boolean;
    mails?: boolean;
    check?(context: Context, step: z.output<Shape>, resource?: Resource): Promise<void> | void;
    prepare(context: Context, step: z.output<Shape>, run: StepRun): Promise<Input>;
    shown?(input: Input): Json;
    exported?(step: Record<string, Json>): Record<string, Json>;
}
type Running<Within, Input> = (context: Within, input: Input, run: StepRun) => Promise<StepOutcome | undefined>;
export type StepDefinition<Shape extends z.ZodObject, Input extends Json> = Common<Shape, Input> & ({
    effect: 'writes';
    run: Running<WriteContext, Input>;
} | {
    effect: 'outside';
    run: Running<Context, Input>;
});
export type StepType = StepDefinition<z.ZodObject, Json> & {
    type: string;
};
export declare const stepTypes: import("../slots/slots").Slot<StepType>;
export declare function stepType<Shape extends z.ZodObject, Input extends Json>(type: string, definition: StepDefinition<Shape, Input>): StepType;
export {};
