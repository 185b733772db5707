// Gets of 500 ids that are spread over the table, against bare.

import { selectProducts, toProducts } from '../products';
import type { Comparison, Suite } from '../suite';

const IDS = 500;
const SELECT = selectProducts('where id = $1', 'md5(row(products.*)::text)');

export default {
  async bare(sql, query): Promise<object> {
    const { data, labels } = toProducts(
      await sql.unsafe(SELECT, [query.get('id')], { prepare: true }),
    );
    return { data: data[0], labels };
  },

  async run(stage): Promise<Comparison[]> {
    const products = await stage.products();
    const ids = Array.from({ length: IDS }, (_, index) => 1 + index * (stage.rows / IDS - 1));
    const cases = ids.map((id) => ({
      path: `${products}/${id}`,
      barePath: `/get-by-id?id=${id}`,
      expected: { data: { id } },
    }));
    return [await stage.againstBare('Get by id', cases)];
  },
} satisfies Suite;
