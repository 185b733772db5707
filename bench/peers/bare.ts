import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Stage } from '../stage';
import type { Arena } from './arena';
import type { Contender } from './contender';
import type { Question } from './measure';
import { Asker, NEW_PRODUCT } from './questions';

/** The bare server reads Keelson's table. It writes to a twin, which has no audit trigger. */
export function bareContender({ truth, image }: Arena, { bareUrl, keelson }: Stage): Contender {
  const asker = new Asker(bareUrl);
  const cases: Contender['cases'] = {
    get: () => truth.ids.map((id) => asker.read(`/get-by-id?id=${id}`, { data: { id } })),
    first: () => [asker.read('/first-page', { data: truth.firstPage })],
    search: () =>
      truth.searches.map(({ word, page, count }) =>
        asker.read(`/search?q=${word}`, { data: page, total: { count } }),
      ),
    async cursor(): Promise<Question[]> {
      const id = (truth.deep.page[0]?.id ?? 0) + 1;
      const [row] =
        await keelson.sql`select id::text, created_at::text from products where id = ${id}`;
      return [asker.read(`/deep-page?${new URLSearchParams(row)}`, { data: truth.deep.page })];
    },
    async image(): Promise<Question[]> {
      const path = join(keelson.folder, 'photo.jpg');
      await writeFile(path, image);
      return [asker.image(`/storage?${new URLSearchParams({ path })}`, image)];
    },
    async create(): Promise<Question[]> {
      await keelson.sql.unsafe(`
        create table bare_products (like products including all excluding indexes);
        insert into bare_products select * from products;
        alter table bare_products add primary key (id), add foreign key (category_id) references categories,
          alter id restart with ${truth.rows + 1};
        create index on bare_products (created_at, id);
        create index on bare_products using gin (keelson.fold(name) gin_trgm_ops);
        checkpoint`);
      const product = { ...NEW_PRODUCT, category_id: 1 };
      return [asker.create('/products', product, { data: { name: NEW_PRODUCT.name } })];
    },
  };
  return { name: 'Bare', origin: bareUrl, cases };
}
