import { type SQL } from 'drizzle-orm';
import type { Context } from '../../runtime/context';
import type { Resource } from '../define/resource';
import type { Filter } from '../model/filter';
export declare function filterSql(context: Context, resource: Resource, filter: Filter): Promise<SQL>;
