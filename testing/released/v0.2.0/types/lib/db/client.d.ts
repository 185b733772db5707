import { PgDialect } from 'drizzle-orm/pg-core';
import { PostgresJsDatabase } from 'drizzle-orm/postgres-js';
import postgres from 'postgres';
export type Pool = postgres.Sql;
export type Client = postgres.ISql;
export type UnsentQuery = postgres.PendingQuery<postgres.Row[]>;
export type Database = PostgresJsDatabase;
export declare const dialect: PgDialect;
export type Pooler = 'session' | 'transaction';
export interface ConnectOptions extends Pick<postgres.Options<Record<string, never>>, 'onnotify' | 'onclose'> {
    lasting?: boolean;
    pooler?: Pooler;
}
export declare function connect(databaseUrl: string, connections: number, { lasting, pooler, ...listeners }?: ConnectOptions): Pool;
export declare function drizzleOver(client: Client): Database;
