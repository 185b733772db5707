// For a module's `schema.ts`. It loads nothing but tables, so drizzle-kit can read it.

export { belongsTo, id, instant, seo, table, timestamps, translations } from './db/columns';
export { rowChangeTable } from './db/schema';
