// The first page against bare, and against the same on a table with a tenth of the rows.

import { interleave } from '../load';
import { idsFrom, NEWEST_FIRST, selectProducts, toProducts } from '../products';
import type { Comparison, Suite } from '../suite';

const SELECT = selectProducts(NEWEST_FIRST);

export default {
  // No total here: Keelson keeps its estimate for a moment, so most requests run only this.
  async bare(sql): Promise<object> {
    return toProducts(await sql.unsafe(SELECT, [], { prepare: true }));
  },

  async run(stage): Promise<Comparison[]> {
    const large = {
      path: `${await stage.products()}?sort=-created_at`,
      barePath: '/first-page',
      expected: { data: idsFrom(stage.rows) },
    };
    const small = {
      path: `${await stage.products('fewer_products')}?sort=-created_at`,
      expected: { data: idsFrom(stage.rows / 10) },
    };
    const againstBare = await stage.againstBare('First page', [large]);

    const loads = [await stage.loadOf([large]), await stage.loadOf([small])];
    const [measured = [], baseline = []] = (await interleave(loads, stage.pace)).map((rates) =>
      rates.map((rate) => 1000 / rate),
    );
    const name = 'First page, against a tenth of the rows';
    return [againstBare, { name, unit: 'ms', measured, baseline, target: { atMost: 1.5 } }];
  },
} satisfies Suite;
