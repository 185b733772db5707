import { ne } from 'drizzle-orm';
import { callByName, inSavepoint, invalid, type WriteContext } from '@/lib';
import { catalogueTable, categoryTable, manufacturerTable } from '../schema';
import { shareTree } from '../tree/tree';

/** Finds catalogues, categories and manufacturers by name for one import, and makes what is missing. */
export class Directory {
  private readonly context: WriteContext;
  private readonly catalogues: { id: string; name: string }[];
  /** By `keyOf` what holds them and their name. */
  private readonly ids = new Map<string, string>();

  private constructor(context: WriteContext, catalogues: { id: string; name: string }[]) {
    this.context = context;
    this.catalogues = catalogues;
  }

  static async open(context: WriteContext): Promise<Directory> {
    const { tx } = context;
    await shareTree(context);
    const catalogues = await tx
      .select()
      .from(catalogueTable)
      .where(ne(catalogueTable.status, 'deleted'));
    const categories = await tx
      .select()
      .from(categoryTable)
      .where(ne(categoryTable.status, 'deleted'))
      .orderBy(categoryTable.id);
    const manufacturers = await tx.select().from(manufacturerTable).orderBy(manufacturerTable.id);

    const directory = new Directory(context, catalogues);
    for (const { id, name, parentId, catalogueId } of categories.toReversed()) {
      directory.ids.set(keyOf(parentId ?? catalogueId, name), id);
    }
    for (const { id, name } of manufacturers.toReversed()) {
      directory.ids.set(keyOf(MANUFACTURERS, name), id);
    }
    return directory;
  }

  /** Whether this is how an export names a category, `Kitchen / Cabinets`, which the kit can find. */
  isLabel(text: string): boolean {
    return this.catalogues.some(({ name }) => text.startsWith(`${name} / `));
  }

  catalogue(text: string): string | undefined {
    const [found, another] = this.catalogues.filter(
      ({ id, name }) => id === text || keyOf('', name) === keyOf('', text),
    );
    if (another) {
      throw invalid('catalogueId', `Several catalogues are called “${text}”. Write its ID.`);
    }
    return found?.id;
  }

  category(catalogueId: string, path: string): string | undefined {
    let id: string | undefined = catalogueId;
    for (const name of namesIn(path)) id &&= this.ids.get(keyOf(id, name));
    return id;
  }

  async makeCategory(catalogueId: string, path: string): Promise<string | null> {
    let parentId: string | null = null;
    for (const name of namesIn(path)) {
      const key = keyOf(parentId ?? catalogueId, name);
      parentId = await this.findOrMake(key, 'categories', { name, catalogueId, parentId });
    }
    return parentId;
  }

  manufacturer(name: string): Promise<string> {
    return this.findOrMake(keyOf(MANUFACTURERS, name), 'manufacturers', { name: tidy(name) });
  }

  /** With the importer's own rights. A refusal fails the row, and not the whole import. */
  private async findOrMake(key: string, resource: string, values: object): Promise<string> {
    const known = this.ids.get(key);
    if (known) return known;
    const { data } = await inSavepoint(this.context, (context) =>
      callByName<{ data: { id: string } }>(context, `catalogue.${resource}.create`, values),
    );
    this.ids.set(key, data.id);
    return data.id;
  }
}

const MANUFACTURERS = 'manufacturers';

function namesIn(path: string): string[] {
  const names = path.split('>').map(tidy);
  if (names.includes('')) throw invalid('categoryId', `“${path}” is no path. Write it as “A > B”.`);
  return names;
}

function keyOf(holder: string, name: string): string {
  return `${holder} ${tidy(name)}`.toLowerCase();
}

function tidy(name: string): string {
  return name.normalize().replace(/\s+/g, ' ').trim();
}
