import { sql } from 'drizzle-orm';
import { fileIdsIn, fileUses, mentions } from '@/modules/storage';

/** Storage finds the files in a record's own fields by itself. */
const references = sql`
  select file_id, title as label, '/admin/entities/records/' || id as href
  from keelson.entities_records, ${fileIdsIn(sql`translations`)} where translations <> '{}'`;

export const filesInTranslations = fileUses.fill({
  label: 'Translated content',
  permission: 'entities.records.read',
  references,
  referencesTo: (fileId) => sql`${references} and ${mentions(sql`translations`, fileId)}`,
});
