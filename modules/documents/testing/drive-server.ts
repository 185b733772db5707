// Google Drive v3 and Docs v1 as their references describe them, on a stand-in.

import { randomUUID } from 'node:crypto';
import type { Context } from 'hono';
import sharp from 'sharp';
import type { StandIn } from '../../../testing/stand-in';
import { matches, type Searchable } from './drive-query';

const DOC = 'application/vnd.google-apps.document';
const FOLDER = 'application/vnd.google-apps.folder';
const FILES = '/www.googleapis.com/drive/v3/files';
const DOCS = '/docs.googleapis.com/v1/documents';
const DEFAULT_FIELDS = 'id,name,mimeType';

/** A paragraph for each place where text can stand. */
export type Content = Partial<
  Record<'body' | 'table' | 'header' | 'footer' | 'footnote' | 'childTab', string>
>;

export interface StoredFile extends Searchable {
  id: string;
  createdTime: string;
  modifiedTime: string;
  content: Content;
  /** The shared drive that it is in, where the account is a content manager. */
  driveId?: string;
  /** The account made it. */
  isOwn?: boolean;
}

export function googleError(code: number, reason: string, headers = {}): Response {
  const errors = [{ domain: 'global', reason, message: reason }];
  return Response.json({ error: { code, message: reason, errors } }, { status: code, headers });
}

export class DriveServer {
  readonly files = new Map<string, StoredFile>();
  /** Drive may send fewer than were asked for. */
  pageSize = 2;
  #edits = 0;

  constructor(standIn: StandIn) {
    const { api } = standIn;
    api.use(async (call, next) =>
      standIn.isSignedIn(call) ? next() : googleError(401, 'authError'),
    );
    api.get('/openidconnect.googleapis.com/v1/userinfo', (call) =>
      call.json({ email: 'office@example.com' }),
    );
    api.get(FILES, (call) => this.#list(call));
    api.post(FILES, async (call) => this.#create(call, await call.req.json()));

    const onFile = (
      method: string,
      path: string,
      answer: (call: Context, file: StoredFile) => Response | Promise<Response>,
    ): void => {
      api.on(method, path, (call) => {
        const file = this.files.get(call.req.param('id')?.split(':')[0] ?? '');
        return file && canReach(call, file) ? answer(call, file) : googleError(404, 'notFound');
      });
    };
    onFile('GET', `${FILES}/:id`, (call, file) =>
      call.json(this.#shown(file, call.req.query('fields'))),
    );
    onFile('PATCH', `${FILES}/:id`, (call, file) => this.#update(call, file));
    onFile('DELETE', `${FILES}/:id`, (call, { id, driveId }) => {
      if (driveId) return googleError(403, 'insufficientFilePermissions');
      this.files.delete(id);
      return call.body(null, 204);
    });
    onFile('POST', `${FILES}/:id/copy`, async (call, { content }) =>
      this.#create(call, { content: { ...content }, ...(await call.req.json()) }),
    );
    onFile('GET', `${FILES}/:id/export`, (call, { content }) =>
      call.body(`%PDF-1.4\n% ${JSON.stringify(content)}\n%%EOF\n`, 200, {
        'content-type': 'application/pdf',
      }),
    );
    onFile('GET', `${DOCS}/:id`, (call, file) =>
      call.json(documentOf(file, call.req.query('includeTabsContent') === 'true')),
    );
    onFile('POST', `${DOCS}/:id{.+:batchUpdate}`, (call, file) => this.#replace(call, file));
    onFile('GET', '/lh3.googleusercontent.com/drive-storage/:id', (_call, file) => pictureOf(file));
  }

  add(given: Partial<StoredFile>): StoredFile {
    const blank = {
      name: 'Untitled',
      mimeType: DOC,
      parents: ['root'],
      trashed: false,
      content: {},
    };
    const driveId = this.files.get(given.parents?.[0] ?? '')?.driveId;
    const now = this.#now();
    const file = {
      id: randomUUID(),
      createdTime: now,
      modifiedTime: now,
      driveId,
      ...blank,
      ...given,
    };
    this.files.set(file.id, file);
    return file;
  }

  sharedDrive(): string {
    const id = randomUUID();
    return this.add({ id, driveId: id, name: 'Drive', mimeType: FOLDER, parents: [] }).id;
  }

  /** The folder at a path from My Drive or a shared drive, made if it is not there. */
  folder(path: string, from = 'root'): string {
    return path.split('/').reduce((parent, name) => {
      const known = this.named(name).find(
        ({ parents, trashed }) => parents.includes(parent) && !trashed,
      );
      return (known ?? this.add({ name, mimeType: FOLDER, parents: [parent] })).id;
    }, from);
  }

  named(name: string): StoredFile[] {
    return [...this.files.values()].filter((file) => file.name === name);
  }

  edit(file: StoredFile, content: Content): void {
    Object.assign(file, { content, modifiedTime: this.#now() });
  }

  #now(): string {
    return new Date(Date.UTC(2026, 0, 1) + this.#edits++ * 60_000).toISOString();
  }

  #list(call: Context): Response {
    const { q = '', pageToken = '0', fields = '' } = call.req.query();
    const found = [...this.files.values()].filter(
      (file) => isSearched(call, file) && matches(q, file),
    );
    const end = Number(pageToken) + this.pageSize;
    const files = found
      .slice(Number(pageToken), end)
      .map((file) => this.#shown(file, /files\((.*)\)/.exec(fields)?.[1]));
    const hasMore = end < found.length && fields.includes('nextPageToken');
    return call.json({ files, ...(hasMore && { nextPageToken: `${end}` }) });
  }

  #create(call: Context, metadata: Partial<StoredFile>): Response {
    const [parent = 'root'] = metadata.parents ?? [];
    const folder = this.files.get(parent);
    if (parent !== 'root' && !(folder && canReach(call, folder)))
      return googleError(404, 'notFound');
    return call.json(this.#shown(this.add({ ...metadata, isOwn: true }), call.req.query('fields')));
  }

  async #update(call: Context, file: StoredFile): Promise<Response> {
    const { addParents, removeParents = '', fields } = call.req.query();
    const parents = [
      ...file.parents.filter((id) => !removeParents.split(',').includes(id)),
      ...(addParents ? [addParents] : []),
    ];
    if (parents.length > 1) return googleError(403, 'cannotAddParent');
    Object.assign(file, await call.req.json(), { parents });
    return call.json(this.#shown(file, fields));
  }

  async #replace(call: Context, file: StoredFile): Promise<Response> {
    const { requests } = await call.req.json();
    if (requests.length === 0) return googleError(400, 'badRequest');
    let entries = Object.entries(file.content);
    for (const {
      replaceAllText: { containsText, replaceText },
    } of requests) {
      entries = entries.map(([place, text]) => [
        place,
        text.split(containsText.text).join(replaceText),
      ]);
    }
    this.edit(file, Object.fromEntries(entries));
    return call.json({ documentId: file.id });
  }

  #shown(file: StoredFile, fields = DEFAULT_FIELDS): object {
    const thumbnailLink = `https://lh3.googleusercontent.com/drive-storage/${file.id}`;
    return Object.fromEntries(
      Object.entries({ ...file, thumbnailLink }).filter(([name]) =>
        fields.split(',').includes(name),
      ),
    );
  }
}

/** Docs, exports and thumbnails have no such parameter. */
function canReach({ req }: Context, { driveId }: StoredFile): boolean {
  const mustSay = driveId && req.path.startsWith(FILES) && !req.path.endsWith('/export');
  return !mustSay || req.query('supportsAllDrives') === 'true';
}

/** Of a shared drive, the default corpus holds only what the account has made or opened. */
function isSearched(call: Context, file: StoredFile): boolean {
  const { corpora, driveId, includeItemsFromAllDrives } = call.req.query();
  if (!file.driveId) return corpora !== 'drive';
  if (!canReach(call, file) || includeItemsFromAllDrives !== 'true') return false;
  return corpora === 'drive' ? driveId === file.driveId : Boolean(file.isOwn);
}

/** Text comes in runs of three characters, so every placeholder is split. */
export function documentOf({ content }: Pick<StoredFile, 'content'>, withTabs = true): object {
  const part = (text = ''): object => {
    const elements = `${text}\n`.match(/.{1,3}/gsu)?.map((run) => ({ textRun: { content: run } }));
    return { content: [{ paragraph: { elements } }] };
  };
  const table = { table: { tableRows: [{ tableCells: [part(content.table)] }] } };
  const first = {
    body: { content: [{ sectionBreak: {} }, ...Object.values(part(content.body)).flat(), table] },
    headers: { 'kix.header': part(content.header) },
    footers: { 'kix.footer': part(content.footer) },
    footnotes: { 'kix.footnote': part(content.footnote) },
  };
  const childTabs = [{ documentTab: { body: part(content.childTab) } }];
  return withTabs ? { tabs: [{ documentTab: first, childTabs }] } : first;
}

async function pictureOf({ content }: StoredFile): Promise<Response> {
  const words = Object.values(content).join(' ').split(' ');
  const lines = words.map(
    ({ length }, index) =>
      `<rect x="20" y="${24 + index * 10}" width="${Math.min(40 + length * 9, 130)}" height="4" fill="#bbb"/>`,
  );
  const page = `<svg width="170" height="220"><rect width="170" height="220" fill="#fff"/>${lines.join('')}</svg>`;
  const png = new Uint8Array(await sharp(Buffer.from(page)).png().toBuffer());
  return new Response(png, { headers: { 'content-type': 'image/png' } });
}
