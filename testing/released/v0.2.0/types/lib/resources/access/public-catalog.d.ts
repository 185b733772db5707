import { type SQL } from 'drizzle-orm';
import type { Resource } from '../define/resource';
import type { PublicOptions } from '../model/public';
import { Catalog } from './catalog';
export declare function publicCatalogOf(whole: Catalog): Catalog;
export declare function publicCopy(resource: Resource, options: PublicOptions): Resource;
export declare function publicRows(whole: Catalog, resource: Resource, below?: Resource[]): SQL | undefined;
