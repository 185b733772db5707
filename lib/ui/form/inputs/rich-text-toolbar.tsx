import { TextSelection } from '@tiptap/pm/state';
import { type ChainedCommands, type Editor, useEditorState } from '@tiptap/react';
import {
  Bold,
  Braces,
  Code,
  Columns2,
  Heading,
  ImagePlus,
  Italic,
  Link,
  List,
  ListOrdered,
  type LucideIcon,
  Minus,
  RectangleEllipsis,
  Subscript,
  Superscript,
  Table,
  TextQuote,
} from 'lucide-react';
import * as Toolbar from 'radix-ui/toolbar';
import type { ReactNode } from 'react';
import { msg, t } from '../../../language/messages';
import { Button, type ButtonProps } from '../../button';
import { Menu } from '../../menu';
import { type Insertion, type PlaceholderOffer, PlaceholderPicker } from '../../placeholder-picker';
import { Popover } from '../../popover';
import { AltTextInput } from './rich-text-alt';
import { ButtonPanel } from './rich-text-button';
import { columnItems, columnsAt } from './rich-text-columns';
import { LinkPanel } from './rich-text-link';
import { headingItems, tableItems } from './rich-text-menus';

type Format = [
  name: string,
  label: string,
  icon: LucideIcon,
  toggle: (chain: ChainedCommands) => ChainedCommands,
];

const FORMATS: Format[] = [
  ['bold', msg('Bold'), Bold, (chain) => chain.toggleBold()],
  ['italic', msg('Italic'), Italic, (chain) => chain.toggleItalic()],
  ['subscript', msg('Subscript'), Subscript, (chain) => chain.toggleSubscript()],
  ['superscript', msg('Superscript'), Superscript, (chain) => chain.toggleSuperscript()],
  ['bulletList', msg('Bullets'), List, (chain) => chain.toggleBulletList()],
  ['orderedList', msg('Numbering'), ListOrdered, (chain) => chain.toggleOrderedList()],
  // Not `Quote`, whose translation a resource of that name would get.
  ['blockquote', msg('Block quote'), TextQuote, (chain) => chain.toggleBlockquote()],
  ['code', msg('Source code'), Code, (chain) => chain.toggleCode()],
];

interface RichTextToolbarProps {
  editor: Editor;
  forMarkdown?: boolean;
  placeholders?: PlaceholderOffer;
  onImage?: (editor: Editor) => void;
}

export function RichTextToolbar(props: RichTextToolbarProps): ReactNode {
  const { editor, forMarkdown, placeholders, onImage } = props;
  const { active } = useEditorState({
    editor,
    selector: () => ({
      active: [...FORMATS.map(([name]) => name), 'table'].filter((name) => editor.isActive(name)),
      // The menus of headings and columns mark these.
      level: editor.getAttributes('heading').level,
      columns: columnsAt(editor)?.childCount,
    }),
  });

  const { marks, nodes } = editor.schema;
  const formats = FORMATS.filter(([name]) => name in marks || name in nodes);

  return (
    <div className="top-12 in-data-staging:top-22 z-5 flex flex-wrap items-center gap-x-3 gap-y-1 rounded-t-md border-b p-1 in-[main]:sticky in-[main]:m-px in-[main]:bg-surface">
      <Toolbar.Root aria-label={t('Formatting')} className="flex flex-wrap gap-0.5">
        <Menu
          label={t('Heading')}
          align="start"
          items={headingItems(editor)}
          trigger={<Tool title={t('Heading')} icon={Heading} />}
        />
        {formats.map(([name, label, icon, toggle]) => (
          <Tool
            key={name}
            title={t(label)}
            icon={icon}
            aria-pressed={active.includes(name)}
            onClick={() => toggle(editor.chain().focus()).run()}
          />
        ))}
        <Popover
          label={t('Link')}
          className="w-80 p-2"
          trigger={<Tool title={t('Link')} icon={Link} />}
        >
          {(close) => <LinkPanel editor={editor} onClose={close} />}
        </Popover>
        {onImage && (
          <Tool title={t('Insert an image')} icon={ImagePlus} onClick={() => onImage(editor)} />
        )}
        <Menu
          label={t('Table')}
          align="start"
          items={tableItems(editor, active.includes('table'), forMarkdown)}
          trigger={<Tool title={t('Table')} icon={Table} />}
        />
        {'columns' in nodes && (
          <>
            <Popover
              label={t('Button')}
              className="w-80 p-3"
              trigger={<Tool title={t('Button')} icon={RectangleEllipsis} />}
            >
              {(close) => <ButtonPanel editor={editor} onClose={close} />}
            </Popover>
            <Menu
              label={t('Columns')}
              align="start"
              items={columnItems(editor)}
              trigger={<Tool title={t('Columns')} icon={Columns2} />}
            />
            <Tool
              title={t('Divider')}
              icon={Minus}
              onClick={() => editor.chain().focus().setHorizontalRule().run()}
            />
          </>
        )}
        {placeholders && (
          <PlaceholderPicker
            {...placeholders}
            onPick={(insertion) => insert(editor, insertion)}
            trigger={
              <Tool size="sm" icon={Braces}>
                {t('Insert a field')}
              </Tool>
            }
          />
        )}
      </Toolbar.Root>
      <AltTextInput editor={editor} />
    </div>
  );
}

function insert({ view }: Editor, { text, end }: Insertion): void {
  const { tr, selection } = view.state;
  if (end) {
    // Selected cells are one range each, in no order.
    const from = Math.min(...selection.ranges.map(({ $from }) => $from.pos));
    const to = Math.max(...selection.ranges.map(({ $to }) => $to.pos));
    const inside = TextSelection.between(tr.doc.resolve(from), tr.doc.resolve(to));
    tr.insertText(end, inside.to).insertText(text, inside.from);
    tr.setSelection(TextSelection.create(tr.doc, inside.to + text.length));
  } else tr.insertText(text);
  view.dispatch(tr.scrollIntoView());
  view.focus();
}

function Tool({
  icon: ToolIcon,
  children,
  ...props
}: ButtonProps & { icon: LucideIcon }): ReactNode {
  return (
    <Toolbar.Button asChild>
      <Button
        variant="ghost"
        size="iconSm"
        className="aria-pressed:bg-subtle aria-pressed:text-ink"
        {...props}
      >
        <ToolIcon />
        {children}
      </Button>
    </Toolbar.Button>
  );
}
