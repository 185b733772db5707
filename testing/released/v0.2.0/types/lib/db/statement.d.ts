import { type SQLWrapper } from 'drizzle-orm';
import type { Client, UnsentQuery } from './client';
export type TextRow = (string | null)[];
export declare class Statement {
    readonly parameters: unknown[];
    value(text: string | null, type?: string): string;
    values(texts: (string | null)[], type?: string): string;
    embed(expression: SQLWrapper): string;
    run(client: Client, text: string, { prepare }?: {
        prepare?: boolean | undefined;
    }): Promise<TextRow[]>;
    query(client: Client, text: string, prepare?: boolean): UnsentQuery;
}
export declare function inlineSql(expression: SQLWrapper): string;
export declare function quoteName(...parts: string[]): string;
export declare function quoteText(text: string): string;
