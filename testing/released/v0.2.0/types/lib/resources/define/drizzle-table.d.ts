import { type PgTable } from 'drizzle-orm/pg-core';
import { type TableShape } from '../model/table-shape';
export declare function shapeOfTable(table: PgTable): TableShape;
