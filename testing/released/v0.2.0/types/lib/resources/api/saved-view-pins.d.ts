import { type SQL } from 'drizzle-orm';
import { z } from 'zod';
import type { Context, WriteContext } from '../../runtime/context';
import { type PinnedView } from '../model/pins';
export declare const pinView: import("../..").Operation<z.ZodObject<{
    id: z.ZodUUID;
    pinned: z.ZodBoolean;
}, z.core.$strip>, void, "kernel.views.pin">;
export declare function pinnedViews(context: Context): Promise<PinnedView[]>;
export declare function signalPinners(context: WriteContext, views: SQL | undefined): Promise<void>;
