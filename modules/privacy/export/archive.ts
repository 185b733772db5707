// One ZIP file of a person's records and files.

import { Readable } from 'node:stream';
import { ZipFile } from 'yazl';
import {
  asSystem,
  type Context,
  fileResponse,
  isProblem,
  type PersonalFile,
  type Row,
} from '@/lib';
import { isReadableBy, readRecord, viewOf } from '@/lib/extend';
import {
  describeGroup,
  describePlace,
  type Listed,
  listedGroups,
  maySearch,
  maySee,
} from '../find/findings';
import { idsOf } from '../find/records';
import type { Survey } from '../find/survey';

interface Part {
  name: string;
  label: string;
  rows: Row[];
  files: PersonalFile[];
}

/** It holds what the caller may read, and its index says whether that is all. */
export async function archiveOf(context: Context, found: Survey): Promise<Response> {
  const { scope } = context;
  const parts: Part[] = [];
  let seesRecords = true;
  for (const group of listedGroups(found)) {
    const rows = await readRows(context, group);
    seesRecords &&=
      rows.length === group.keys.length &&
      group.resource.fields.every((field) => !field.readable || isReadableBy(scope, field));
    const earlier = parts.find(({ name }) => name === group.resource.name);
    if (earlier) earlier.rows.push(...rows);
    else parts.push({ ...describeGroup(group), rows, files: [] });
  }

  let isComplete = seesRecords;
  for (const place of found.places) {
    if (!place.value.export) continue;
    // Copies would give away what the records hide.
    if (!seesRecords || !maySee(scope, place)) {
      isComplete &&= place.count === 0;
      continue;
    }
    const { rows = [], files = [] } = await place.value.export(asSystem(context), found.subject);
    parts.push({ ...describePlace(place), rows, files });
  }
  const filled = parts.filter(({ rows, files }) => rows.length + files.length > 0);
  const index = { email: found.subject.emails[0], createdAt: new Date().toISOString(), isComplete };
  return fileResponse(
    Readable.toWeb(zipOf(index, filled)) as ReadableStream,
    'application/zip',
    'personal-data.zip',
  );
}

async function readRows(context: Context, group: Listed): Promise<Row[]> {
  if (!maySearch(context.scope, group.resource)) return [];
  const view = await viewOf(context, group.resource);
  const rows: Row[] = [];
  for (const id of idsOf(group)) {
    try {
      rows.push((await readRecord(view, id)).data);
    } catch (thrown) {
      if (!isProblem(thrown) || thrown.status !== 404) throw thrown;
    }
  }
  return rows;
}

function zipOf(index: object, parts: Part[]): Readable {
  const zip = new ZipFile();
  const output = zip.outputStream as Readable;
  zip.on('error', (error) => output.destroy(error));
  const addJson = (path: string, value: unknown): void =>
    zip.addBuffer(Buffer.from(JSON.stringify(value, null, 2)), path);

  const contents = parts.map(({ name, label, rows, files }) => {
    const records = rows.length > 0 ? `${fileName(name)}.json` : undefined;
    if (records) addJson(records, rows);
    const paths = files.map((file, place) => {
      const path = `${fileName(name)}/${place + 1}-${fileName(file.name)}`;
      // Opened one at a time, when its turn comes.
      zip.addReadStream(
        Readable.from(bytesOf(file)).on('error', (error) => output.destroy(error)),
        path,
      );
      return path;
    });
    return { label, records, files: paths };
  });
  addJson('index.json', { ...index, contents });
  zip.end();
  return output;
}

async function* bytesOf(file: PersonalFile): AsyncGenerator<Uint8Array> {
  yield* await file.open();
}

function fileName(name: string): string {
  return name.replace(/[\p{Cc}<>:"/\\|?*]/gu, '_');
}
