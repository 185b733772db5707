import { type Context } from '../runtime/context';
import { type Palette } from '../values/palette';
import type { Navigation, ShellView, Site } from './shared';
export declare const DEFAULT_SITE: Site;
export declare function shellView(context: Context): Promise<ShellView>;
export declare function siteOf(context: Context): Promise<Site & {
    palette: Palette;
}>;
export declare function navigationFor(context: Context): Promise<Navigation>;
