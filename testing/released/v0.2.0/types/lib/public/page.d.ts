import { html, raw } from 'hono/html';
import { type Context } from '../runtime/context';
export { html, raw };
export type Markup = ReturnType<typeof html>;
export interface PublicPage {
    title: string;
    body: Markup;
    status?: number;
    embed?: boolean;
    wide?: boolean;
    unlisted?: boolean;
    feed?: string;
}
export declare function publicPage(context: Context, page: PublicPage): Promise<Response>;
