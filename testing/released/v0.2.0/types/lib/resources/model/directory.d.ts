import type { PgColumn, PgTable } from 'drizzle-orm/pg-core';
import type { App } from '../../app/app';
interface Directory {
    resource: string;
    accounts: PgTable & Record<'id' | 'email', PgColumn>;
    roles: PgTable & Record<'id' | 'name', PgColumn>;
    sharingKey: string;
}
export declare const directory: import("../../slots/slots").Slot<Directory>;
export declare function directoryOf(app: App): Directory | undefined;
export {};
