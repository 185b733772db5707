import type { Context } from '../../runtime/context';
import type { Resource } from '../define/resource';
export declare function smallestFirst({ sql }: Context, resources: Resource[]): Promise<Resource[]>;
export declare function largerThan({ sql }: Context, resources: Resource[], rows: number): Promise<Resource[]>;
