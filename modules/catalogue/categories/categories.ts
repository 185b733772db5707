import { sql } from 'drizzle-orm';
import { z } from 'zod';
import { asSystem, getRecord, resource, updateRecord } from '@/lib';
import { contentFields, contentShape, picker } from '../fields';
import { assertRulesHold } from '../pricing/rules';
import { categoryTable } from '../schema';
import { assertInvariants } from '../tree/invariants';
import { putAt, swap } from '../tree/order';
import { assertLeavesCatalogue, assertParentFits, placeCategory } from '../tree/placing';
import { assertStatusMayChange, TRASH, trashActions } from '../tree/trash';
import { lockTree, signalTree, TREE_LOCK } from '../tree/tree';

const PARENT = { resource: 'catalogue.categories', field: 'id', isParent: true };

const destination = z
  .object({
    parentId: z
      .uuid()
      .nullish()
      .meta({ label: 'Inside', help: 'Leave empty for the top level.', relation: PARENT }),
    catalogueId: z
      .uuid()
      .nullish()
      .meta(picker('Catalogue', 'catalogue.catalogues', 'Only to move it to another one.')),
    position: z
      .int()
      .min(0)
      .optional()
      .meta({ input: 'hidden', description: 'Its place among its siblings, from 0.' }),
    swapWith: z
      .uuid()
      .optional()
      .meta({ input: 'hidden', description: 'A sibling to change places with.' }),
  })
  .refine(
    ({ swapWith, parentId, catalogueId, position }) =>
      !swapWith || [parentId, catalogueId, position].every((value) => value === undefined),
    { path: ['swapWith'], error: 'Send this alone.' },
  );

export const categories = resource('catalogue.categories', {
  table: categoryTable,
  icon: 'folder-tree',
  empty: 'Categories sort the items of a catalogue, and can be nested.',
  tab: { priority: 300 },
  label: 'path',
  sort: ['position', 'name'],
  search: ['name', 'description'],
  trash: TRASH,
  computed: { path: { sql: sql`keelson.catalogue_path(${categoryTable.id})` } },
  list: { columns: ['path', 'description', 'status'], filters: ['catalogueId', 'status'] },
  fields: {
    ...contentFields,
    catalogueId: { required: false },
    parentId: { label: 'Inside', placeholder: 'The top level', relation: PARENT },
    position: { required: false },
  },
  form: ['name', 'description', { columns: 2, children: ['catalogueId', 'parentId'] }, 'data'],
  validate: { create: contentShape, update: contentShape },
  trail: { undo: assertInvariants },
  actions: {
    move: {
      icon: 'folder-input',
      lock: TREE_LOCK,
      input: destination,
      async run(context, category, { swapWith, position, parentId, catalogueId }): Promise<void> {
        if (swapWith) return swap(context, category, swapWith);
        const isReordering = position !== undefined && parentId === undefined && !catalogueId;
        if (isReordering) return putAt(context, category, position);

        if (parentId === undefined) assertLeavesCatalogue(category, catalogueId);
        assertParentFits(category, parentId, catalogueId);
        const place = { parentId: parentId ?? null, catalogueId: catalogueId ?? undefined };
        await updateRecord(context, categories, category.id, place);
        if (position === undefined) return;
        await putAt(context, await getRecord(asSystem(context), categories, category.id), position);
      },
    },
    ...trashActions('categories', 'The categories and items in it go with it.'),
  },
  hooks: {
    async beforeSave(context, change): Promise<void> {
      assertStatusMayChange(context, change);
      await placeCategory(context, change);
    },
    async afterUpdate(context, { record, before }): Promise<void> {
      if (record.catalogueId !== before.catalogueId) await assertRulesHold(context);
    },
    afterSave: signalTree,
    beforeDelete: lockTree,
    afterDelete: signalTree,
  },
});
