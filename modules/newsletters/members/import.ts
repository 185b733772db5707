import { snakeCase } from 'change-case';
import type { ImportAdapter, ImportFile, ImportRow, RowOf } from '@/lib';
import { isPlainObject } from '@/lib/resources/exact-json';
import type { ImportDeclaration } from '@/lib/transfers/import/declaration';
import { SeenKeys } from '@/lib/transfers/import/seen-keys';
import type { memberTable } from '../schema';
import type { MemberStatus } from '../views';
import { readDepartures } from './departures';
import { instantIn, isAttribute, statusIn, systemOf } from './foreign-files';

type Item = RowOf<typeof memberTable>;
type Row = ImportRow<Item>;

const EVIDENCE = [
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
    firstName: { aliases: ['FNAME', 'Given name'] },
    lastName: { aliases: ['LNAME', 'Surname', 'Family name'] },
    anAttribute: { label: 'An attribute', gathers: isAttribute },
  },
  async adapt(context, file): Promise<ImportAdapter<Item>> {
    const departureOf = await readDepartures(context);
    const seen = new SeenKeys();
    const source = systemOf(file);
    // A file cannot rewrite a member's evidence, so the trigger that does is told where it is from.
    await context.sql`select set_config('keelson.newsletters_import', ${JSON.stringify({ source })}, true)`;
    const extra = ['firstName', 'lastName', 'anAttribute'].flatMap((name) =>
      file
        .headersOf(name)
        .map((header) => ({ header, key: snakeCase(name === 'anAttribute' ? header : name) })),
    );
    return {
      read(row): 'drop' | undefined {
        const { values, text } = row;
        values.email &&= values.email.trim().toLowerCase();
        readPerson(row, extra);
        readStatus(row, file, departureOf(values.email ?? '', values.listId ?? text('listId')));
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

function readPerson({ values, text }: Row, extra: { header: string; key: string }[]): void {
  const name = [text('firstName'), text('lastName')].filter(Boolean).join(' ');
  if (name) values.name ||= name;
  const filled = extra
    .map(({ header, key }) => [key, text(header).normalize()])
    .filter(([, value]) => value);
  // Attributes that could not be read must stay as they are, to be refused.
  const isSound = isPlainObject(values.attributes) || text('attributes') === '';
  if (filled.length > 0 && isSound) {
    values.attributes = { ...Object.fromEntries(filled), ...values.attributes };
  }
}

function readStatus(row: Row, file: ImportFile, departed: MemberStatus | undefined): void {
  const { values } = row;
  const stated = statusIn(file, row);
  if (hasLeft(stated)) values.status = stated;
  else if (departed && !hasLeft(values.status)) values.status = departed;
  else if (stated) values.status ??= stated;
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
  for (const name of EVIDENCE) delete values[name];
  if (isPlainObject(values.attributes)) {
    values.attributes = { ...before.attributes, ...values.attributes };
  }
}

function hasLeft(status: MemberStatus | undefined): boolean {
  return status === 'unsubscribed' || status === 'bounced';
}
