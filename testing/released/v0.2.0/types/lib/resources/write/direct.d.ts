import type { Context } from '../../runtime/context';
import type { Resource } from '../define/resource';
export declare function writeRows<Written extends object>(context: Context, resource: Resource | ((row: NoInfer<Written>) => Resource | undefined), query: PromiseLike<Written[]>): Promise<Written[]>;
