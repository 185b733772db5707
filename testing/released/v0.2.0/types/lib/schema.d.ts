export { belongsTo, id, instant, seo, table, timestamps, translations } from './db/columns';
export { rowChangeTable } from './db/schema';
