import type { html } from 'hono/html';
import type { Site } from '../registry/shared';
import type { Context } from '../runtime/context';
type Markup = ReturnType<typeof html>;
export interface PublicFrame {
    stylesheets?: string[];
    body?(context: Context, page: {
        title: string;
        content: Markup;
        site: Site;
    }): Markup;
}
export declare const publicFrame: import("../slots/slots").Slot<PublicFrame>;
export declare function findFrame({ app }: Context): Promise<PublicFrame | undefined>;
export {};
