// A page's SELECT as text, and how it stops at a size without reading a large value.

import type { TextRow } from '../../db/statement';
import type { SelectPlan } from './select';

/** What the outer SELECT calls the page's rows. */
export const PAGE = '"keelson page"';

export interface PageColumn {
  sql: string;
  /** SQL for its size, if that can be large. */
  size?: string;
}

export interface PageTexts {
  text: string;
  /** Tried first. It serves unless one of its rows is flagged. */
  textIfSmall?: string;
  /** Whether each row ends with a flag. */
  hasFlags: boolean;
}

export function pageTexts(page: string, columns: PageColumn[], plan: SelectPlan): PageTexts {
  const { head = '', maxBytes, mostRows, prepare } = plan;
  const from = `from (${page}) ${PAGE}`;
  const outer = columns.map(({ sql }) => sql);
  const sizes = maxBytes ? columns.flatMap(({ size }) => size ?? []) : [];
  if (sizes.length === 0)
    return { text: `${head} select ${outer.join(', ')} ${from}`, hasFlags: false };

  const most = Number(maxBytes);
  const text = `${head} ${upToSize(outer, page, sizes, most)}`;
  if (!prepare || !mostRows) return { text, hasFlags: true };
  // Adding up is a third of a usual page's work. So it is first read without, and flags any large row.
  const isLarge = `${sizes.join(' + ')} > ${Math.floor(most / mostRows)}`;
  const small = columns.map(({ sql, size }) =>
    size ? `case when not ${isLarge} then ${sql} end` : sql,
  );
  const textIfSmall = `${head} select ${small.join(', ')}, (${isLarge})::text ${from}`;
  return { text, textIfSmall, hasFlags: true };
}

export function isFlagged(row?: TextRow): boolean {
  return row?.at(-1) === 'true';
}

/** One more column says whether a row is the last although the page has more. */
function upToSize(outer: string[], page: string, sizes: string[], most: number): string {
  const measured = `select *, ${sizes.join(' + ')} as size from (${page}) ${PAGE}`;
  const summed = `select *, sum(size::float8) over so_far as total, lead(true) over so_far as has_next
    from (${measured}) ${PAGE} window so_far as (rows unbounded preceding)`;
  return `select ${outer.join(', ')}, (has_next and total > ${most})::text
    from (${summed}) ${PAGE} where total - size <= ${most}`;
}
