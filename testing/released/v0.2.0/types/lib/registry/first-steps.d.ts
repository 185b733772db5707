import type { AccessRule } from '../access/rules';
import type { Context } from '../runtime/context';
export type FirstStep = AccessRule & {
    title: string;
    description: string;
    priority?: number;
    href: string | ((context: Context) => Promise<string>);
    isDone(context: Context): Promise<boolean>;
};
export declare const firstSteps: import("../slots/slots").Slot<FirstStep>;
