import type postgres from 'postgres';
import { type FillTarget, idOf, idSql, load } from '../filled/bulk';

export const LEAVES_PER_BRANCH = 10;
export const ITEMS_PER_WORD = 50;
export const CATALOGUE = idOf(1);
/** Leaf n has the id of n, and branch n that of this plus n. */
export const FIRST_BRANCH = 1e9;

export default function fill({ sql, rows }: FillTarget): Promise<void> {
  return fillCatalogue(sql, rows, 500);
}

/** A category's items lie scattered over the table, as they would after years of imports. */
export function fillCatalogue(sql: postgres.Sql, items: number, leaves: number): Promise<void> {
  return load(
    sql,
    ['catalogue_categories', 'catalogue_items', 'catalogue_counts'],
    `insert into keelson.catalogue_catalogues (id, name, markup_percentage, discount_percentage)
       values ('${CATALOGUE}', 'Kitchen', 15, 10);
     insert into keelson.catalogue_categories (id, name, catalogue_id, parent_id, position)
       select ${idSql('number')}, name, '${CATALOGUE}', ${idSql('parent')}, n from (
         select ${FIRST_BRANCH} + n, 'Branch ' || n, null, n from generate_series(0, ${leaves / LEAVES_PER_BRANCH - 1}) n
         union all
         select n, 'Leaf ' || n, ${FIRST_BRANCH} + n / ${LEAVES_PER_BRANCH}, n from generate_series(0, ${leaves - 1}) n
       ) category (number, name, parent, n);
     insert into keelson.catalogue_items (id, name, description, sku, base_price, catalogue_id, category_id, images, data, translations)
       select ${idSql('n')}, 'Panel ' || left(md5('word ' || n % ${items / ITEMS_PER_WORD}), 10), 'Oiled oak, batch ' || n % 977,
         'P-' || n, n % 9973 / 100.0, '${CATALOGUE}', ${idSql(`n % ${leaves}`)},
         case when n % 20 = 0 then array[${idSql('n / 20')}] else '{}' end,
         '{"finish": "matt"}', jsonb_build_object('de', jsonb_build_object('name', 'Platte ' || n))
       from generate_series(1, ${items}) n;
     select keelson.catalogue_recount()`,
  );
}
