// A page at 90% depth, by cursor, against bare.

import { idsFrom, NEWEST_FIRST, PAGE_SIZE, selectProducts, toProducts } from '../products';
import type { Comparison, Suite } from '../suite';

const SELECT = selectProducts(
  `where (created_at, id) < ($1::text::timestamptz, $2) ${NEWEST_FIRST}`,
);

export default {
  async bare(sql, query): Promise<object> {
    const after = [query.get('created_at'), query.get('id')];
    return toProducts(await sql.unsafe(SELECT, after, { prepare: true }));
  },

  async run(stage): Promise<Comparison[]> {
    const list = `${await stage.products()}?sort=-created_at`;
    const skipped = stage.rows * 0.9;
    const before = await (await stage.fetch(`${list}&page=${skipped / PAGE_SIZE}`)).json();
    const { id, created_at } = before.data.at(-1);
    const page = {
      path: `${list}&cursor=${before.nextCursor}`,
      barePath: `/deep-page?${new URLSearchParams({ id, created_at })}`,
      expected: { data: idsFrom(stage.rows - skipped) },
    };
    return [await stage.againstBare('Cursor page at 90% depth', [page])];
  },
} satisfies Suite;
