import type { PgColumn } from 'drizzle-orm/pg-core';
import type { WriteContext } from '../runtime/context';
import { type Filling } from '../slots/slots';
export type Reencrypt = (purpose: string, ciphertext: string) => string;
export interface Place {
    name: string;
    rewrite(context: WriteContext, reencrypt: Reencrypt): Promise<void>;
}
export declare const encryptedPlaces: import("../slots/slots").Slot<Place>;
export declare function encryptedColumn<Row>(column: PgColumn, purpose: string | ((row: Row) => string)): Filling<Place>;
