import { z } from 'zod';
import type { Scope } from '../../access/scope';
import type { Overlay } from '../../db/overlay';
import { Problem } from '../../errors/problem';
import type { Operation } from '../../operations/operation';
import { type Context, type WriteContext } from '../../runtime/context';
import type { NamedAction, Resource } from '../define/resource';
import type { Verb } from '../model/declaration';
import type { Json, RecordResult, Row } from '../model/description';
import type { View } from './view';
type Work<Result> = (context: WriteContext) => Promise<Result>;
export interface Edit {
    verb: Exclude<Verb, 'read'>;
    recordId?: string;
    values: Record<string, unknown>;
    ifMatch?: string;
    force?: boolean;
}
export interface Stage {
    (view: View<WriteContext>, edit: Edit): Promise<RecordResult | undefined>;
    together(view: View<WriteContext>, edits: Edit[]): Promise<Set<Edit>>;
    overlay: Overlay;
    refresh(context: WriteContext): Promise<void>;
}
interface FieldMoves {
    ofValue(name: string, value: Json, isTranslation: boolean): {
        name: string;
        value: Json;
        isWhole: boolean;
    } | undefined;
    ofRow(row: Row): Row;
}
export interface ChangeSetKeeper {
    stage: Operation;
    stageAll<Result>(context: WriteContext, id: string, work: Work<Result>): Promise<Result>;
    readThrough(context: Context, id: string): Promise<Context>;
    preview(context: Context, token: string): Promise<Context>;
    followFields(context: WriteContext, resource: Resource, moves: FieldMoves): Promise<void>;
}
export declare const changeSetKeepers: import("../../slots/slots").Slot<ChangeSetKeeper>;
export declare function findKeeper({ app }: Context): Promise<ChangeSetKeeper | undefined>;
export declare function requireKeeper(context: Context): Promise<ChangeSetKeeper>;
export declare function mayPropose(scope: Scope, resource: Resource): boolean;
export declare function mayStage(scope: Scope, resource: Resource, verb: Exclude<Verb, 'read'>): boolean;
export declare function asProposer<Within extends Context>(context: Within): Promise<Within>;
export declare const stagingShape: z.ZodObject<{
    changeSet: z.ZodOptional<z.ZodString>;
}, z.core.$strip>;
export declare function stagingIn<Result>(context: WriteContext, changeSet: string | undefined, work: Work<Result>): Promise<Result>;
export declare function seeingStaged(context: WriteContext): WriteContext;
export declare function stagedValuesOf({ context, resource }: View, action: NamedAction, record: Row): Row;
export declare function cannotBeStaged(): Problem;
export declare function strayChangeSet(request: Request): Promise<{
    changeSet?: unknown;
}>;
export declare function notStageable(message: string): Problem;
export declare function assertTakesDrafts(resource: Resource): void;
export {};
