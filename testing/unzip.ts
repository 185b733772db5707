import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import yauzl, { type Entry, type ZipFile } from 'yauzl';

/** The text of each file in a ZIP, by path. */
export async function unzip(response: Response): Promise<Record<string, string>> {
  const bytes = Buffer.from(await response.arrayBuffer());
  const zip = await promisify<Buffer, ZipFile>(yauzl.fromBuffer)(bytes);
  const entries: Entry[] = [];
  await new Promise((resolve) =>
    zip.on('entry', (entry) => entries.push(entry)).on('end', resolve),
  );
  const files: Record<string, string> = {};
  for (const entry of entries) {
    const stream = await promisify(zip.openReadStream).call(zip, entry);
    files[entry.fileName] = String(await buffer(stream));
  }
  return files;
}
