// An archive that holds the person is written again without them, and the old file deleted.

import { Readable } from 'node:stream';
import { createGunzip, createGzip } from 'node:zlib';
import { and, eq } from 'drizzle-orm';
import {
  type Context,
  type DataSubject,
  ERASED,
  inTransaction,
  loadMentions,
  logOf,
  mentionPattern,
  msg,
  personalData,
  type Row,
  t,
} from '@/lib';
import { deleteFile, openFile, storeFile } from '@/modules/storage';
import { archiveTable, type Log } from '../schema';
import { isMailOf } from './own-mail';

type Archive = typeof archiveTable.$inferSelect;

/** A line as it is without the person. Null if the message was to them. */
type Eraser = (line: string) => string | null;

export const peopleInArchives = personalData.fill({
  name: 'emails.archives',
  label: msg('Email archives'),
  effect: 'delete',
  tables: [archiveTable],
  inPart: 'any',
  async find(context, person) {
    const erase = await loadEraser(context, person);
    let count = 0;
    // Erasing names those that it cannot read.
    await eachArchive(context, async (archive) => {
      count += await countIn(context, archive, erase);
    });
    return { count };
  },
  async export(context, person) {
    const erase = await loadEraser(context, person);
    const rows: Row[] = [];
    for (const archive of await context.db.select().from(archiveTable)) {
      for await (const line of linesOf(context, archive)) {
        if (erase(line) !== null) continue;
        const { to, from, subject, status, queuedAt, bodyFull } = JSON.parse(line);
        rows.push({ to, from, subject, status, at: queuedAt, body: bodyFull });
      }
    }
    return { rows };
  },
  async eraseOutside(context, person): Promise<string[]> {
    const erase = await loadEraser(context, person);
    return eachArchive(context, async (archive) => {
      if ((await countIn(context, archive, erase)) > 0) await rewrite(context, archive, erase);
    });
  },
  erase: async (): Promise<void> => {},
});

async function loadEraser(context: Context, person: DataSubject): Promise<Eraser> {
  const mention = new RegExp(mentionPattern(await loadMentions(context, person)), 'gi');
  const address = new RegExp(mentionPattern(person.emails), 'i');
  return (line) => {
    const log: Log = JSON.parse(line);
    const isToThem = person.emails.includes(log.to.toLowerCase());
    if (person.modules) return isToThem && isMailOf(context, person.modules, log) ? null : line;
    if (isToThem) return null;
    if (log.userId && person.accountIds.includes(log.userId)) return null;
    const kept = address.test(JSON.stringify({ ...log, from: null }))
      ? JSON.stringify({ ...log, bodyFull: null, bodyPreview: ERASED })
      : line;
    return kept.replace(mention, ERASED);
  };
}

/** Goes on past an archive that fails, and returns a sentence for each that did. */
async function eachArchive(
  context: Context,
  visit: (archive: Archive) => Promise<void>,
): Promise<string[]> {
  const failures: string[] = [];
  for (const archive of await context.db.select().from(archiveTable)) {
    await visit(archive).catch((error: unknown) => {
      const { name } = archive;
      logOf(context).warn({ err: error, archive: name }, 'An email archive could not be reached');
      failures.push(t('The email archive {name} could not be read or replaced.', { name }));
    });
  }
  return failures;
}

async function countIn(context: Context, archive: Archive, erase: Eraser): Promise<number> {
  let count = 0;
  for await (const line of linesOf(context, archive)) if (erase(line) !== line) count++;
  return count;
}

async function rewrite(context: Context, archive: Archive, erase: Eraser): Promise<void> {
  let messages = 0;
  async function* keptLines(): AsyncIterable<string> {
    for await (const line of linesOf(context, archive)) {
      const kept = erase(line);
      if (kept === null) continue;
      messages++;
      yield `${kept}\n`;
    }
  }
  const content = Readable.from(keptLines()).compose(createGzip());
  const file = await storeFile(context, { name: archive.name, content, hidden: true });
  const isSwapped = await inTransaction(context, async (within) => {
    const { count } = await within.tx
      .update(archiveTable)
      .set({ fileId: file.id, messages })
      .where(and(eq(archiveTable.id, archive.id), eq(archiveTable.fileId, archive.fileId)));
    await deleteFile(within, count > 0 ? archive.fileId : file.id);
    return count > 0;
  });
  if (isSwapped) return;
  // Another erasure replaced it meanwhile.
  const [now] = await context.db.select().from(archiveTable).where(eq(archiveTable.id, archive.id));
  if (now) await rewrite(context, now, erase);
}

async function* linesOf(context: Context, { fileId }: Archive): AsyncIterable<string> {
  const { stream } = await openFile(context, fileId);
  let rest = '';
  for await (const chunk of stream.compose(createGunzip()).setEncoding('utf8')) {
    const lines = `${rest}${chunk}`.split('\n');
    rest = lines.pop() ?? '';
    yield* lines;
  }
}
