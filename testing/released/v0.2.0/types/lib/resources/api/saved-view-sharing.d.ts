import { z } from 'zod';
export declare const listViewRoles: import("../..").Operation<z.ZodObject<{}, z.core.$strict>, {
    id: string;
    name: string;
}[], "kernel.views.roles">;
export declare const shareView: import("../..").Operation<z.ZodObject<{
    id: z.ZodUUID;
    roleIds: z.ZodArray<z.ZodGUID>;
}, z.core.$strip>, void, "kernel.views.share">;
