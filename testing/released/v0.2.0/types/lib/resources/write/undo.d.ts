import type { Context, WriteContext } from '../../runtime/context';
import type { Resource } from '../define/resource';
import type { ResourceDescription } from '../model/description';
export interface Undoer {
    component: string;
    offer(context: Context, resource: Resource): Promise<UndoOffer | undefined>;
    describe(context: WriteContext, action: string, comment: string): Promise<void>;
    transactionId(context: WriteContext): Promise<string | undefined>;
}
export interface UndoOffer {
    isAllowed: boolean;
    restoresDeleted: boolean;
}
export declare const undoers: import("../../slots/slots").Slot<Undoer>;
export declare function undoerOf({ app }: Context): Undoer | undefined;
export declare function describeUndo(context: Context, resource: Resource): Promise<ResourceDescription['undo']>;
export declare function undoHandle(context: WriteContext, resource: Resource): Promise<{
    transactionId?: string;
}>;
