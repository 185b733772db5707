import { snakeCase } from 'change-case';
import {
  type ImportAdapter,
  type ImportDeclaration,
  type ImportFile,
  type ImportRow,
  isPlainObject,
  normalizeEmail,
  type RowOf,
} from '@/lib';
import { languageShape, SeenKeys } from '@/lib/extend';
import type { memberTable } from '../schema';
import type { MemberStatus } from '../shared';
import { consentColumns, consentReader } from './consent-columns';
import { readDepartures, readErasures } from './departures';
import { instantIn, isAttribute, statusIn, systemOf } from './foreign-files';
import { guessColumns } from './guess';
import { FIRST_NAME_HEADERS, LAST_NAME_HEADERS, namesTime } from './headers';
import { languageReader } from './language-names';

type Item = RowOf<typeof memberTable>;
type Row = ImportRow<Item>;

export const EVIDENCE_FIELDS = [
  'consentAt',
  'consentMethod',
  'consentSource',
  'consentIp',
  'leftAt',
  'leftBy',
] as const;

export const memberImport: ImportDeclaration<Item, 'listId' | 'email'> = {
  key: ['listId', 'email'],
  columns: {
    firstName: { aliases: FIRST_NAME_HEADERS },
    lastName: { aliases: LAST_NAME_HEADERS },
    anAttribute: { label: 'An attribute', gathers: isAttribute },
    ...consentColumns,
  },
  guess: guessColumns,
  async adapt(context, file): Promise<ImportAdapter<Item>> {
    const departureOf = await readDepartures(context);
    const isErased = await readErasures(context);
    const seen = new SeenKeys();
    const source = systemOf(file);
    // A file cannot rewrite a member's evidence, so the trigger that does is told where it is from.
    await context.sql`select set_config('keelson.newsletters_import', ${JSON.stringify({ source })}, true)`;
    const extra = ['firstName', 'lastName', 'anAttribute'].flatMap((name) =>
      file
        .headersOf(name)
        .map((header) => ({ header, key: snakeCase(name === 'anAttribute' ? header : name) })),
    );
    // The day on which someone subscribed is a fact about them too.
    for (const header of file.headersOf('wantsMail').filter(namesTime)) {
      extra.push({ header, key: snakeCase(header) });
    }
    // Broadcasts may say {{language}}, and a cell that names no language must not be lost.
    if (file.headersOf('attributes').length === 0) {
      extra.push(
        ...file.headersOf('language').map((header) => ({ header, key: snakeCase(header) })),
      );
    }
    const languageIn = languageReader();
    const consentIn = consentReader(file);
    return {
      read(row): 'drop' | undefined {
        const { values, text } = row;
        const consent = consentIn(row);
        if (consent === 'unclear') return 'drop';
        values.email &&= addressIn(values.email);
        if (isErased(values.email ?? '')) return 'drop';
        readPerson(row, extra);
        readLanguage(row, languageIn);
        const departed = departureOf(values.email ?? '', values.listId ?? text('listId'));
        readStatus(row, file, consent, departed);
        readEvidence(row, source);
        if (!values.email) return undefined;
        // A repeat with another status is left for the import to refuse.
        const repeat = [text('listId'), values.email, values.status].join();
        return seen.firstRow(repeat, row.number) === row.number ? undefined : 'drop';
      },
      merge,
    };
  },
};

/** Address books write `Ada <ada@example.com>`, and links `mailto:ada@example.com`. */
function addressIn(cell: string): string {
  const address = /^[^@<]*<([^<>]+)>\s*$/.exec(cell)?.[1] ?? cell.replace(/^mailto:/i, '');
  return normalizeEmail(address).toLowerCase();
}

function readPerson({ values, text, shown }: Row, extra: { header: string; key: string }[]): void {
  const name = [shown('firstName'), shown('lastName')].filter(Boolean).join(' ');
  if (name) values.name ||= name;
  const filled = extra
    .map(({ header, key }) => [key, shown(header).normalize()])
    .filter(([, value]) => value);
  // Attributes that could not be read must stay as they are, to be refused.
  const isSound = isPlainObject(values.attributes) || text('attributes') === '';
  if (filled.length > 0 && isSound) {
    values.attributes = { ...Object.fromEntries(filled), ...values.attributes };
  }
}

function readLanguage({ values }: Row, languageIn: (text: string) => string | undefined): void {
  if (!values.language) return;
  const tag = languageIn(values.language.trim());
  if (tag) values.language = tag;
  else if (!languageShape.safeParse(values.language).success) delete values.language;
}

/** Whichever source says that someone wants no mail is believed. */
function readStatus(
  row: Row,
  file: ImportFile,
  consent: MemberStatus | undefined,
  departed: MemberStatus | undefined,
): void {
  const { values } = row;
  const stated = statusIn(file, row);
  if (hasLeft(stated)) values.status = stated;
  else if (hasLeft(values.status)) return;
  else if (departed || hasLeft(consent)) values.status = departed ?? consent;
  else if (consent === 'pending') values.status = consent;
  else if (stated) values.status ??= stated;
  // A status that could not be read must stay as it is, to be refused.
  else if (consent && row.text('status') === '') values.status ??= consent;
}

function readEvidence({ values, text }: Row, source: string | undefined): void {
  const listmonkTime = source === 'listmonk' ? text('created_at') : '';
  const consentAt = instantIn(text('consentAt') || text('OPTIN_TIME') || listmonkTime);
  const leftAt = instantIn(text('leftAt') || text('CLEAN_TIME'));
  if (consentAt) values.consentAt = consentAt;
  if (leftAt) values.leftAt = leftAt;
  values.consentIp ||= text('OPTIN_IP') || null;
  values.consentMethod ??= 'import';
  values.consentSource ??= source ?? null;
  values.leftBy ??= hasLeft(values.status) ? 'import' : null;
}

/** A file can end a membership or confirm a pending one. It never revives one, or rewrites its past. */
function merge({ values }: Row, before: Item): void {
  if (hasLeft(before.status) || values.status === 'pending') delete values.status;
  for (const name of EVIDENCE_FIELDS) delete values[name];
  if (isPlainObject(values.attributes)) {
    values.attributes = { ...before.attributes, ...values.attributes };
  }
}

function hasLeft(status: MemberStatus | undefined): boolean {
  return status === 'unsubscribed' || status === 'bounced';
}
