import { inArray } from 'drizzle-orm';
import {
  type Context,
  ERASED,
  isAmong,
  loadMentions,
  mentionsAny,
  msg,
  type Person,
  personalData,
  t,
  typedAddresses,
} from '@/lib';
import { type FileRow, fileTable, layoutTable, thumbnailTable } from '../schema';

const { id, name, variableValues } = fileTable;
const { html, header, footer } = layoutTable;

const documents = personalData.fill({
  name: 'documents.files',
  label: msg('Documents'),
  effect: 'blank',
  tables: [fileTable, thumbnailTable],
  async find(context, person) {
    const found = await documentsOf(context, person);
    const records = {
      ...{ schema: 'keelson', table: 'documents_files', blanked: ['name', 'variable_values'] },
      keys: found.map((file) => ({ id: file.id })),
      ids: found.map((file) => file.id),
    };
    const unreached = found.map((file) =>
      t('A document stays in Google Drive, from where a sync reads its name again: {url}', {
        url: `https://docs.google.com/document/d/${file.googleDocId}`,
      }),
    );
    return { count: found.length, records: [records], unreached };
  },
  export: async (context, person) => ({
    rows: (await documentsOf(context, person)).map((file) => ({
      name: file.name,
      values: file.variableValues,
    })),
  }),
  async erase(context, person): Promise<void> {
    const ids = (await documentsOf(context, person)).map((file) => file.id);
    await context.tx.delete(thumbnailTable).where(inArray(thumbnailTable.fileId, ids));
    await context.tx
      .update(fileTable)
      .set({ name: ERASED, variableValues: null })
      .where(isAmong(id, ids));
  },
});

export const peopleInDocuments = [
  documents,
  personalData.fill(
    typedAddresses('documents.layouts', msg('PDF layouts'), [html, header, footer]),
  ),
];

async function documentsOf(context: Context, person: Person): Promise<FileRow[]> {
  const mentions = await loadMentions(context, person);
  return context.db
    .select()
    .from(fileTable)
    .where(mentionsAny([name, variableValues], mentions));
}
