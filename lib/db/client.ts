import { PgDialect } from 'drizzle-orm/pg-core';
import { PostgresJsDatabase, PostgresJsSession } from 'drizzle-orm/postgres-js';
import postgres from 'postgres';
import { casing } from './casing';
import { readDatabaseUrl } from './url';

/** The driver's pool, which can also begin a transaction. */
export type Pool = postgres.Sql;
/** A pool, a transaction or a reserved connection. */
export type Client = postgres.ISql;
/** A query that has been written, and not yet awaited. */
export type UnsentQuery = postgres.PendingQuery<postgres.Row[]>;
/** Drizzle, over a pool or a transaction. */
export type Database = PostgresJsDatabase;

export const dialect: PgDialect = Object.assign(new PgDialect(), { casing });

// Dates and times, their arrays, and arrays of numerics: Drizzle's columns expect PostgreSQL's text.
const TYPES_LEFT_AS_TEXT = [1082, 1083, 1114, 1184, 1115, 1182, 1185, 1231];
const JSON_TYPES = [114, 3802];

const IDLE_SECONDS = 30;

/** A connection pooler in front of the database, and how long it lends a client its backend. */
export type Pooler = 'session' | 'transaction';

export interface ConnectOptions
  extends Pick<postgres.Options<Record<string, never>>, 'onnotify' | 'onclose'> {
  /** Connections close when idle, and are replaced within an hour. One that holds a session lock must last. */
  lasting?: boolean;
  pooler?: Pooler;
}

/** A pool. Nothing connects until its first query. */
export function connect(
  databaseUrl: string,
  connections: number,
  { lasting, pooler, ...listeners }: ConnectOptions = {},
): Pool {
  const { url, ssl } = readDatabaseUrl(databaseUrl);
  const client = postgres(url, {
    ...listeners,
    ...(lasting ? { max_lifetime: null, idle_timeout: null } : { idle_timeout: IDLE_SECONDS }),
    ssl,
    max: connections,
    // A busy pool would else queue a request's query behind another's that waits for a lock.
    ...(connections > 1 && { max_pipeline: 1 }),
    // A prepared statement would stay on a backend that the next transaction may not get.
    ...(pooler === 'transaction' && { prepare: false }),
    onnotice: () => {},
    // Values are read as text, so their spelling must not depend on the server's defaults.
    connection: {
      application_name: 'keelson',
      TimeZone: 'UTC',
      DateStyle: 'ISO, YMD',
      // PgBouncer before 1.20 refuses it, so behind a pooler the start checks it instead.
      ...(!pooler && { IntervalStyle: 'postgres' }),
      // Compiling a statement that only looks costly, as one through a change set does, takes seconds.
      ...(!pooler && { jit: 'off' }),
    },
  });
  const { parsers, serializers } = client.options;
  const asItIs = (value: unknown): unknown => value;
  for (const type of TYPES_LEFT_AS_TEXT) parsers[type] = asItIs;
  for (const type of [...TYPES_LEFT_AS_TEXT, ...JSON_TYPES]) serializers[type] = asItIs;
  return client;
}

/** Drizzle over a pool or a transaction. It shares one dialect, so it is cheap to make. */
export function drizzleOver(client: Client): Database {
  return new PostgresJsDatabase(
    dialect,
    new PostgresJsSession(client as Pool, dialect, undefined),
    undefined,
  );
}
