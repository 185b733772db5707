import type { PostgresError } from 'postgres';
export declare function withoutQuery(error: unknown): unknown;
export declare function postgresError(thrown: unknown): PostgresError | undefined;
export declare function isOutage(thrown: unknown): boolean;
