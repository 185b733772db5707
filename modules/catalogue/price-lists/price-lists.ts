// The kit reads the file, matches its columns and finds items by SKU. This adds what a price list
// needs: categories from paths, manufacturers from names, and the variants of a shop's export.

import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { type ImportRow, invalid, type WriteContext } from '@/lib';
import type { ImportDeclaration } from '@/lib/transfers/import/declaration';
import { type Item, itemTable } from '../schema';
import { Directory } from './directory';
import type { Filing } from './product';
import { isShopify, shopifyColumns, shopifyReader } from './shopify';
import { isWooCommerce, wooCommerceColumns, wooCommerceReader } from './woocommerce';

const NO_CATALOGUE =
  'Choose the catalogue that this row belongs to: in a column, or as the same value for every row.';

export const priceLists: ImportDeclaration<Item, 'sku'> = {
  key: 'sku',
  columns: { ...shopifyColumns, ...wooCommerceColumns },
  async adapt(context, file) {
    const directory = await Directory.open(context);
    const readShop =
      (isShopify(file) && shopifyReader()) || (isWooCommerce(file) && wooCommerceReader(file));
    return {
      async read(row) {
        const filing = readShop ? await readShop(row) : plainFiling(row);
        if (filing === 'drop') return 'drop';
        Object.assign(row.values, file.set);
        await fileUnderCategory(context, directory, row, filing.category);
        if (isName(filing.manufacturer) && !row.values.manufacturerId)
          row.values.manufacturerId = await directory.manufacturer(filing.manufacturer);
        return undefined;
      },
      merge(row, before): void {
        // An item in the trash is repriced, and stays where it is.
        if (before.status === 'deleted') row.passOver('status', 'catalogueId', 'categoryId');
      },
    };
  },
};

function plainFiling({ text }: ImportRow<Item>): Filing {
  return { category: text('categoryId'), manufacturer: text('manufacturerId') };
}

async function fileUnderCategory(
  context: WriteContext,
  directory: Directory,
  { values, text, passOver }: ImportRow<Item>,
  path: string,
): Promise<void> {
  if (!isName(path) || values.categoryId || directory.isLabel(path)) return;
  const chosen = values.catalogueId ?? directory.catalogue(text('catalogueId'));
  values.categoryId = chosen && directory.category(chosen, path);
  if (values.categoryId) return;

  const [stored] = values.sku
    ? await context.tx.select().from(itemTable).where(eq(itemTable.sku, values.sku))
    : [];
  // Or else a trashed branch would grow again, empty, from the next price list.
  if (stored?.status === 'deleted') return passOver('categoryId');
  const catalogueId = chosen ?? stored?.catalogueId;
  if (!catalogueId) throw invalid('catalogueId', NO_CATALOGUE);
  values.categoryId = await directory.makeCategory(catalogueId, path);
}

/** The kit sees to an empty cell, and to an id. */
function isName(text: string): boolean {
  return text.trim() !== '' && !z.regexes.guid.test(text);
}
