// This file runs in browsers too.

export interface Matchable {
  name: string;
  label: string;
  /** Other headers that mean this field, the likeliest first. */
  aliases?: readonly string[];
}

/** Text without its case, accents, spaces and punctuation: `Base Price` and `base_price` agree. */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]|[^\p{L}\p{M}\p{N}]/gu, '');
}

/** The field that each header means, or null. A field goes to the one header that fits it best. */
export function matchHeaders(headers: string[], fields: readonly Matchable[]): (string | null)[] {
  const candidates = headers.flatMap((header, column) =>
    fields
      .map((field) => ({ column, name: field.name, rank: rankOf(header, field) }))
      .filter(({ rank }) => rank !== -1),
  );
  const matched: (string | null)[] = headers.map(() => null);
  for (const { column, name } of candidates.sort((one, other) => one.rank - other.rank)) {
    if (matched[column] === null && !matched.includes(name)) matched[column] = name;
  }
  return matched;
}

/** A test for whether some text is a header of one of these fields. */
export function knownHeaders(fields: readonly Matchable[]): (text: string) => boolean {
  const known = new Set(fields.flatMap(spellingsOf).map(fold).filter(Boolean));
  return (text) => text.length < 200 && known.has(fold(text));
}

function spellingsOf({ name, label, aliases = [] }: Matchable): string[] {
  return [name, label, ...aliases];
}

/** Lower is better; -1 is no match. */
function rankOf(header: string, field: Matchable): number {
  if (header === field.name) return 0;
  if (header === field.label) return 1;
  const spellings = spellingsOf(field).map(fold);
  const withoutUnit = header.replace(/\s*[([][^()[\]]*[)\]]$/, '');
  for (const [step, text] of [header, withoutUnit].map(fold).entries()) {
    if (text && spellings.includes(text)) return 2 + step * 1000 + spellings.indexOf(text);
  }
  return -1;
}
