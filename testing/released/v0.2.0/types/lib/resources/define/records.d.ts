import type { Context } from '../../runtime/context';
import type { ListPage } from '../model/description';
import type { At } from '../model/inferred';
import type { QueryFor, ResourceTypes } from '../model/record-types';
export interface Records<Types extends ResourceTypes> {
    list(context: Context, query?: QueryFor<Types['record']>): Promise<ListPage<Types['listed']>>;
    get(context: Context, id: string, options?: {
        lang?: string;
    }): Promise<Types['record']>;
    create(context: Context, values: Types['create']): Promise<Types['created']>;
    update(context: Context, id: string, values: Types['update']): Promise<Types['record']>;
    delete(context: Context, id: string): Promise<void>;
    run<Name extends keyof Types['actions'] & string>(context: Context, action: Name, input: {
        id: string;
    } & At<Types['actions'][Name], 'input'>): Promise<At<Types['actions'][Name], 'result'>>;
    readonly types?: Types;
}
export declare function recordsOf<Types extends ResourceTypes>(name: string): Records<Types>;
