import type { SQL } from 'drizzle-orm';
import type { Context } from '../../runtime/context';
import type { Row } from './description';
import type { QueryFor } from './record-types';
export interface PublicOptions<Name extends string = string> {
    rows?: SQL | (() => SQL | undefined);
    fields: Name[];
    label?: Name;
    search?: Name[];
    slug?: Name | ((context: Context, slug: string) => Promise<string | undefined>);
    maxAge?: number;
    present?(context: Context, records: Row[], reading: PublicReading): Promise<Row[]>;
}
export interface PublicReading {
    lang?: string;
    preview?: string;
}
export interface PublicTypes {
    record: object;
    listed: object;
}
export interface PublicSource<Types extends PublicTypes = PublicTypes> {
    name: string;
    readonly types?: {
        public: Types;
    };
}
export type PublicOf<Of> = Of extends PublicSource<infer Types> ? Types['record'] : never;
export type PublicQuery<Item> = Omit<QueryFor<Item>, 'count'> & PublicReading;
