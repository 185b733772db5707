import type { Node as DocumentNode } from '@tiptap/pm/model';
import { TextSelection } from '@tiptap/pm/state';
import { type Editor, type JSONContent, Node } from '@tiptap/react';
import { t } from '../../../language/messages';
import type { MenuEntry } from '../../menu';

const COUNTS = [2, 3];
const EMPTY_COLUMN = { type: 'column', content: [{ type: 'paragraph' }] };

/** Columns stand only at the top of the document, so never inside each other or a list. */
export const COLUMN_NODES = [
  Node.create({ name: 'doc', topNode: true, content: '(block | columns)+' }),
  box('columns', 'column{2,3}', 'grid auto-cols-fr grid-flow-col gap-2'),
  box('column', 'block+', 'space-y-2 rounded-md border border-dashed p-2'),
];

function box(name: string, content: string, look: string): Node {
  return Node.create({
    name,
    content,
    isolating: true,
    parseHTML: () => [{ tag: `div[data-${name}]` }],
    renderHTML: () => ['div', { [`data-${name}`]: '', class: look }, 0],
  });
}

export function columnItems(editor: Editor): MenuEntry[] {
  const current = columnsAt(editor)?.childCount;
  const counts = COUNTS.map((count) => ({
    label: t('{count, plural, one {# column} other {# columns}}', { count }),
    checked: current === count,
    onSelect: () => (current ? reshape(editor, count) : insert(editor, count)),
  }));
  if (!current) return counts;
  return [...counts, { label: t('Remove the columns'), onSelect: () => reshape(editor, 1) }];
}

export function columnsAt({ state: { selection } }: Editor): DocumentNode | undefined {
  const top = selection.$from.depth > 0 ? selection.$from.node(1) : undefined;
  return top?.type.name === 'columns' ? top : undefined;
}

/** In place of an empty paragraph, or else after the cursor's block, with room to write on below. */
function insert(editor: Editor, count: number): void {
  const { selection, doc } = editor.state;
  const { $to } = selection;
  const to = $to.depth > 0 ? $to.after(1) : $to.pos;
  const from = $to.depth === 1 && $to.parent.childCount === 0 ? $to.before(1) : to;
  const columns = { type: 'columns', content: Array(count).fill(EMPTY_COLUMN) };
  const below = to === doc.content.size ? [{ type: 'paragraph' }] : [];
  replace(editor, { from, to }, [columns, ...below], from + 3);
}

/** What stood in a column that goes moves to the end of the one before. */
function reshape(editor: Editor, count: number): void {
  const { $from } = editor.state.selection;
  const old: JSONContent[] = $from.node(1).toJSON().content;
  const content = Array.from({ length: count }, (_, position) => {
    const merged = old.slice(position, position === count - 1 ? undefined : position + 1);
    const blocks = merged.flatMap((column) => column.content ?? []);
    return blocks.length > 0 ? { type: 'column', content: blocks } : EMPTY_COLUMN;
  });
  const range = { from: $from.before(1), to: $from.after(1) };
  if (count === 1) replace(editor, range, content[0]?.content ?? [], range.from + 1);
  else replace(editor, range, [{ type: 'columns', content }], range.from + 3);
}

function replace(
  editor: Editor,
  { from, to }: { from: number; to: number },
  content: JSONContent[],
  cursor: number,
): void {
  const nodes = content.map((node) => editor.schema.nodeFromJSON(node));
  const tr = editor.state.tr.replaceWith(from, to, nodes);
  editor.view.dispatch(tr.setSelection(TextSelection.near(tr.doc.resolve(cursor))));
  editor.commands.focus();
}
