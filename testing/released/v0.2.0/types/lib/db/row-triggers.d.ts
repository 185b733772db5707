import type { Context, WriteContext } from '../runtime/context';
import type { Filling } from '../slots/slots';
import { rowSubscriptionTable } from './schema';
export type RowOperation = 'INSERT' | 'UPDATE' | 'DELETE';
interface Layout {
    id: string;
    quotedTable: string;
    secretColumns: string[];
    typeLookup?: string[] | null;
}
interface RowSubscription extends Layout {
    operations: RowOperation[];
    isActive: boolean;
    when?(operation: RowOperation): string | undefined;
    contentType?: string | null;
    merges?: boolean;
    beginsWith?: RowOperation | null;
    transition?: string | null;
}
interface InstalledTrigger {
    name: string;
    table: string;
    quotedTable: string;
    isEnabled: boolean;
    mayDrop: boolean;
}
type TriggerState = 'working' | 'missing' | 'disabled';
export declare class RowTriggers {
    #private;
    constructor(module: string, prefix: string);
    install(context: WriteContext, subscription: RowSubscription): Promise<void>;
    remove(context: WriteContext, id: string): Promise<void>;
    setActive({ tx }: WriteContext, ids: string[], isActive: boolean): Promise<void>;
    follow({ sql }: Context, layout: Layout): Promise<boolean>;
    stored({ db }: Context, id: string): Promise<typeof rowSubscriptionTable.$inferSelect | undefined>;
    read({ sql }: Context, id: string, quotedTable?: string): Promise<InstalledTrigger[]>;
    state(context: Context, id: string, quotedTable?: string): Promise<TriggerState>;
    ownedBy(label: string, pageOf: (id: string) => string): Filling;
    stemOf(id: string): string;
}
export declare function chainId(depth: number, causeId: string, chain?: string): string;
export {};
