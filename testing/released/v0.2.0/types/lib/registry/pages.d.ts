import { type Redirect } from '../operations/hooks';
import { type ResourceAddress } from '../resources/access/catalog';
import type { Context } from '../runtime/context';
export interface PageProps {
    context: Context;
    params: Record<string, string>;
    searchParams: Record<string, string | string[] | undefined>;
}
export declare function admitToPage(context: Context, pagePath: string, requestedPath: string): Promise<Redirect | undefined>;
export declare function admitToResource(context: Context, requestedPath: string): Promise<Redirect | ResourceAddress>;
export declare function admitToPortal(context: Context, requestedPath: string): Promise<Redirect | ResourceAddress>;
export declare function homeOf({ scope }: Pick<Context, 'scope'>): string;
