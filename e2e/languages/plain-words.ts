// In the pseudo-language every letter of a message is accented. So a word in plain letters, inside
// the brackets or outside them, passed through no catalogue, and had better be data or code.

import pluralize from 'pluralize';
import { inWords } from '../../lib/language/words';
import { DAYS, LIST_WORDS } from './library-words';

const WORD = /(?<!\p{L})[A-Za-z]{2,}(?!\p{L})/u;
const anyOf = (texts) => texts.map(RegExp.escape).join('|');
const NOT_LANGUAGE = [
  // Dates, amounts, and what joins a list of messages, as Intl writes them in English.
  new RegExp(`\\b(${anyOf(DAYS)})\\b`, 'g'),
  /\d ?(am|pm|ms|kB|px|min|hr|sec)s?\b/g,
  /\b(in )?[\d.,]+ (second|minute|hour|day|week|month|year)s?( ago)?\b/g,
  new RegExp(`(?<=⟧)(${anyOf(LIST_WORDS)})(?=⟦)`, 'g'),
  // Addresses, file names, keys and other identifiers.
  /\S*\w[@/_.:]\w\S*|(?<!\S)[/.#]\w\S*|\b(?=[a-z]*\d)[\da-f]{6,}\b|\b[a-f]{8}\b|…[a-f]{6}\b/g,
  // Abbreviations, initials, the numbers of receipts, keys of the keyboard, and our own name.
  /\b([A-Z\d]{2,5}|[A-F\d]{8}|Ctrl|Keelson)\b/g,
];
const LEAST_EXCERPT = 12;

/** Runs in the page. Gives its title, its text, and what its attributes say to people. */
export function readTexts() {
  const NOT_PROSE = 'script, style, code, pre, kbd, samp, textarea, [translate=no], .font-mono';
  const texts = [document.title];
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const { parentElement, textContent } = walker.currentNode;
    if (!parentElement.closest(NOT_PROSE)) texts.push(textContent);
  }
  for (const name of ['title', 'aria-label', 'aria-description', 'placeholder', 'alt']) {
    for (const one of document.querySelectorAll(`[${name}]:not([translate=no])`)) {
      texts.push(one.getAttribute(name));
    }
  }
  return [...new Set(texts.map((text) => text.replace(/\s+/g, ' ').trim()))];
}

/** Every text in the database, those inside JSON too. */
export async function readStored(sql) {
  const tables = await sql`
    select schemaname, tablename from pg_tables where schemaname !~ '^(pg_|information_schema)'`;
  const stored = new Set<string>();
  for (const { schemaname, tablename } of tables) {
    const rows = await sql`
      select distinct found.leaf #>> '{}' as text
      from ${sql(schemaname)}.${sql(tablename)} as whole_row,
        jsonb_path_query(to_jsonb(whole_row.*), 'strict $.** ? (@.type() == "string")') as found(leaf)`;
    for (const { text } of rows) stored.add(text.replace(/\s+/g, ' ').trim());
  }
  return [...stored];
}

/**
 * What the user has named, as it is spelled out. A column called `title` must not excuse that word
 * everywhere, so each kind comes with the paths that show it.
 */
export async function readUsersNames(sql) {
  const columns = await sql`
    select table_schema, table_name, column_name
    from information_schema.columns where table_schema in ('public', 'demo')`;
  const enums = await sql`
    select enumlabel from pg_enum join pg_type on pg_type.oid = enumtypid
    where typnamespace::regnamespace::text in ('public', 'demo')`;
  const types = await sql`select name, fields from keelson.entities_definitions`;
  const tables = columns.map((one) => one.table_name);
  const inTables = [...tables, ...columns.map((one) => one.column_name)]
    .flatMap((name) => [name, name.replace(/(s|_id)$/, '')])
    .flatMap((name) => [name, `${name}s`])
    .concat(enums.map((one) => one.enumlabel));
  return [
    { paths: /^\/admin/, names: tables.map((name) => inWords(pluralize.plural(name))) },
    {
      paths: /^\/admin\/(database|dashboards\/)/,
      names: inTables.flatMap((name) => [name, inWords(name), inWords(name).toLowerCase()]),
    },
    {
      paths: /^\/admin\/users\/(permissions|roles)/,
      names: [...columns.map((one) => one.table_schema), ...types.map(({ name }) => name)].map(
        inWords,
      ),
    },
    {
      paths: /^\/admin\/audit/,
      names: types.flatMap(({ fields }) => fields.map(({ key }) => inWords(key))),
    },
  ];
}

export function longestFirst(texts) {
  return [...new Set(texts)]
    .filter((text) => WORD.test(text))
    .sort((one, other) => other.length - one.length);
}

/** `stored` has its longest texts first. */
export function isUntranslated(text, stored) {
  if (!WORD.test(text)) return false;
  const excerpt = text.replace(/…$/, '');
  if (excerpt.length >= LEAST_EXCERPT && stored.some((one) => one.includes(excerpt))) return false;
  let rest = text;
  for (const value of stored.filter((one) => text.includes(one))) {
    rest = rest.replace(
      new RegExp(`(?<![\\w@/.])${RegExp.escape(value)}(?![\\w@/]|\\.\\w)`, 'g'),
      ' ',
    );
  }
  return WORD.test(NOT_LANGUAGE.reduce((left, pattern) => left.replace(pattern, ' '), rest));
}
