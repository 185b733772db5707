import type { PublicSource } from '../resources/model/public';
import type { SitemapSource } from './sitemap';
export declare function sitemapOf({ name }: PublicSource, pattern: string): SitemapSource;
