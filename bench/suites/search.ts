// 20 words that each match 0.1% of the rows, with the trigram index and an exact total, against bare.

import { hash } from 'node:crypto';
import { idsFrom, NEWEST_FIRST, selectProducts, toProducts } from '../products';
import type { Comparison, Suite } from '../suite';

const WORDS = 20;
const SELECT = `
  with matches as materialized (
    select id, created_at from products where keelson.fold(name) like keelson.search_pattern($1) limit 10001
  ) ${selectProducts(`where id in (select id from matches ${NEWEST_FIRST}) ${NEWEST_FIRST}`, '(select count(*)::int from matches)')}`;

export default {
  async bare(sql, query): Promise<object> {
    const rows = await sql.unsafe(SELECT, [query.get('q')]);
    return { ...toProducts(rows), total: { count: rows[0]?.extra } };
  },

  async run(stage): Promise<Comparison[]> {
    const products = await stage.products();
    await stage.indexSearch();
    const cases = Array.from({ length: WORDS }, (_, remainder) => {
      const word = hash('md5', String(remainder)).slice(0, 8);
      const newest = stage.rows - ((1000 - remainder) % 1000);
      return {
        path: `${products}?sort=-created_at&q=${word}`,
        barePath: `/search?q=${word}`,
        expected: { data: idsFrom(newest, 1000), total: { count: stage.rows / 1000 } },
      };
    });
    return [await stage.againstBare('Search matching 0.1%', cases)];
  },
} satisfies Suite;
