import type { PgTable } from 'drizzle-orm/pg-core';
import type { Text } from '../language/messages';
import type { Row } from '../resources/model/description';
import type { Context, WriteContext } from '../runtime/context';
export interface Person {
    emails: string[];
    accountIds: string[];
    names: string[];
}
export interface PersonalRecords {
    resource?: string;
    schema: string;
    table: string;
    keys: Record<string, string>[];
    ids: string[];
    blanked?: string[];
}
export interface DataSubject extends Person {
    records: PersonalRecords[];
    modules?: string[];
}
export interface PersonalFindings {
    count: number;
    records?: PersonalRecords[];
    unreached?: string[];
}
export interface PersonalFile {
    name: string;
    open(): Promise<AsyncIterable<Uint8Array>>;
}
export interface PersonalData {
    name: string;
    label: Text;
    effect: 'delete' | 'blank';
    tables: PgTable[];
    turn?: 'before' | 'after' | 'last';
    inPart?: 'own' | 'any';
    identify?(context: Context, subject: DataSubject): Promise<Partial<Person>>;
    refuse?(context: Context, person: Person): Promise<string | undefined>;
    find(context: Context, subject: DataSubject): Promise<PersonalFindings>;
    export?(context: Context, subject: DataSubject): Promise<{
        rows?: Row[];
        files?: PersonalFile[];
    }>;
    eraseOutside?(context: Context, subject: DataSubject): Promise<string[]>;
    erase(context: WriteContext, subject: DataSubject): Promise<void>;
}
export declare const personalData: import("../slots/slots").Slot<PersonalData>;
export declare const ERASED = "[erased]";
export declare function hashAddress(email: string): string;
export declare function mentionPattern(texts: string[]): string;
export interface PersonalRequest {
    email: string;
    modules?: string[];
}
export declare const personalDataHandlers: import("../slots/slots").Slot<{
    export(context: Context, request: PersonalRequest): Promise<Response>;
    erase(context: Context, request: PersonalRequest & {
        reason?: string;
    }): Promise<void>;
}>;
