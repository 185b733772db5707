import type { App } from '../app/app';
import type { Context } from '../runtime/context';
export declare const discussionRules: import("../slots/slots").Slot<{
    resource: string;
    find(context: Context, id: string): Promise<{
        id: string;
        name: string;
    } | undefined>;
}>;
export declare const discussionPanels: import("../slots/slots").Slot<{
    component: string;
}>;
export declare function findDiscussionPanel(app: App): Promise<string | undefined>;
