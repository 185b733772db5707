import type { Context } from '../runtime/context';
import { type Slugs } from './addresses';
export interface SitemapPage extends Slugs {
    pattern: string;
    updatedAt?: string | null;
}
export interface SitemapSection {
    name: string;
    count: number;
    hasLanguages: boolean;
    read(range: {
        offset: number;
        limit: number;
    }): Promise<SitemapPage[]>;
}
export type SitemapSource = string | ((context: Context) => Promise<SitemapSection[]>);
export declare const sitemapRoute: import("..").Route;
