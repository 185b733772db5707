import type { Logger } from 'pino';
import { ulid } from 'ulid';
import { type Scope, SYSTEM } from '../access/scope';
import type { App } from '../app/app';
import type { Borrower } from '../db/budget';
import { type Client, type Database, drizzleOver, type Pool, type UnsentQuery } from '../db/client';
import { borrowerOf, isLoan } from '../db/connections';
import { type Overlay, overlaid } from '../db/overlay';
import type { Operation } from '../operations/operation';
import type { RateLimit } from '../rate-limits/rate-limits';
import type { Catalog } from '../resources/access/catalog';
import type { Stage } from '../resources/access/change-sets';

/** The door that a call came through. */
export type Source = 'api' | 'mcp' | 'page' | 'cli' | 'job' | 'start';

/** The first argument of everything: who is calling, and what they call with. */
export interface Context {
  app: App;
  scope: Scope;
  source: Source;
  requestId: string;
  /** The id of the request that began all this. Jobs inherit it. */
  correlationId: string;
  /** Drizzle and plain SQL. Inside a write, both use its transaction. */
  db: Database;
  sql: Client;
  request?: HttpExchange;
  /** With a `label`, the trail names that and not the account, as it does for an automation. */
  job?: { id?: string; name: string; label?: string };
  /** Set while it reads through a change set. What it reads must then not be kept for others. */
  overlay?: Overlay;
  /** Set while a portal is read: the only resources that exist for its views. */
  catalog?: Catalog;
}

export interface HttpExchange {
  headers: Headers;
  /** Headers to add to the answer, such as a cookie. Pages cannot set any. */
  responseHeaders: [name: string, value: string][];
  /** The limits that count the caller's calls. A batch counts each of its own against them. */
  callLimits?: RateLimit[];
  /** On a public page, the tag in `?lang=`. */
  lang?: string;
  /** For a GET of a resource: the catalog that it was found in, which serves the whole request. */
  catalog?: Catalog;
  /** It is a GET of a resource, and no part of a batch. */
  readsResource?: boolean;
  /** What the router chose. A declared path stands unfilled, since a segment may be a token. */
  servedBy?: {
    module: string;
    name: string;
    path: string;
    isHeartbeat?: boolean;
    operation?: Operation;
    method?: string;
    /** What a success answers, where the endpoint declares that. */
    status?: number;
  };
}

/** The context inside a write, which carries its transaction. */
export interface WriteContext extends Context {
  tx: Database;
  /** The parent resources whose save this is a part of. A child's save does not save them again. */
  saving?: string[];
  /** The records whose transitions this is a part of. Their states' locks do not hold it up. */
  transitions?: { resource: string; id: string }[];
  /** While this is set, every save through a resource goes to it, and nothing live is locked or written. */
  stage?: Stage;
  /** Set while a staged change is made, on trial or for good. */
  replay?: {
    /** The new children that keep the keys which staging gave them. See `childToken`. */
    children?: string[];
    /** Someone who has the record open does not hold it up. */
    passesEditors?: boolean;
  };
  /**
   * Runs when the outermost write commits, and is lost in a crash. Use a job for what must happen.
   * Of the effects with one `onceFor`, only the last runs.
   */
  afterCommit(effect: () => void, onceFor?: unknown): void;
  /**
   * A last statement, whose result nobody needs. It shares the commit's round trip, and if it fails
   * nothing is committed. Of those with one `onceFor`, only the last is sent. Every context that
   * Keelson makes has it.
   */
  withCommit?(statement: (sql: Client) => UnsentQuery, onceFor?: unknown): void;
}

type ContextParts = Pick<Context, 'scope' | 'source'> &
  Partial<Pick<Context, 'requestId' | 'correlationId' | 'request' | 'job'>> & {
    borrower?: Borrower;
  };

/** A context for a scope, outside any request. */
export function createContext(app: App, parts: ContextParts): Context {
  const {
    scope,
    source,
    request,
    job,
    requestId = createRequestId(),
    correlationId = requestId,
  } = parts;
  const sql = app.runtime.connections.lend(parts.borrower ?? {});
  return { app, scope, source, request, job, requestId, correlationId, sql, db: drizzleOver(sql) };
}

/** A context that may do everything. */
export function systemContext(app: App, source: Source): Context {
  return createContext(app, { scope: SYSTEM, source });
}

/** The same call and transaction with every right, for a step that the caller could not take alone. */
export function asSystem<Kind extends Context>(context: Kind): Kind {
  return { ...context, scope: SYSTEM };
}

/** The same call, on other terms with the pool. A transaction keeps those that it began with. */
export function borrowingAs<Kind extends Context>(context: Kind, changes: Borrower): Kind {
  if (!isLoan(context.sql)) return context;
  const loan = context.app.runtime.connections.lend({ ...borrowerOf(context.sql), ...changes });
  const sql = context.overlay ? overlaid(loan, context.overlay) : loan;
  return { ...context, sql, db: drizzleOver(sql) };
}

/** The same call, for reading only, in which other queries take the place of some tables. */
export function overlaying(context: Context, overlay: Overlay): Context {
  if (context.overlay) throw new Error('This context already reads through a change set.');
  const sql = overlaid(context.sql, overlay);
  return { ...context, overlay, sql, db: drizzleOver(sql) };
}

/** What a context begins its transactions on. */
export function poolOf({ app, sql }: Context): Pool {
  return isLoan(sql) ? sql : app.runtime.sql;
}

/** Whether a context carries a transaction. */
export function isWriting(context: Context): context is WriteContext {
  return 'tx' in context;
}

/** A logger whose lines carry the request id. */
export function logOf({ app, requestId, correlationId }: Context): Logger {
  return app.runtime.log.child({ requestId, correlationId });
}

export function createRequestId(): string {
  // A request id is no secret, and the default generator makes a system call for each character.
  return `req_${ulid(undefined, Math.random)}`;
}
