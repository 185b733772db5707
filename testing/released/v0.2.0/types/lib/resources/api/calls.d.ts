import type { z } from 'zod';
import type { Context } from '../../runtime/context';
import type { Resource } from '../define/resource';
import type { Aggregate } from '../model/aggregate';
import type { ListPage } from '../model/description';
import type { aggregateShape } from '../query/aggregate';
import type { listShape } from '../query/list-query';
export declare function listRecords<Item>(context: Context, { name }: Resource<Item>, query?: z.input<typeof listShape> & {
    lang?: string;
    expand?: string;
    changeSet?: string;
}): Promise<ListPage<Item>>;
export declare function aggregateRecords(context: Context, { name }: Pick<Resource, 'name'>, query?: z.input<typeof aggregateShape> & {
    changeSet?: string;
}): Promise<Aggregate>;
export declare function getRecord<Item>(context: Context, { name }: Resource<Item>, id: string, options?: {
    lang?: string;
    changeSet?: string;
}): Promise<Item>;
export declare function createRecord<Item>(context: Context, { name }: Resource<Item>, values: Partial<NoInfer<Item>>): Promise<Item>;
export declare function updateRecord<Item>(context: Context, { name }: Resource<Item>, id: string, values: Partial<NoInfer<Item>>): Promise<Item>;
export declare function deleteRecord(context: Context, { name }: Resource, id: string): Promise<void>;
