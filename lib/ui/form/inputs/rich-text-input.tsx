import Subscript from '@tiptap/extension-subscript';
import Superscript from '@tiptap/extension-superscript';
import { TableKit } from '@tiptap/extension-table';
import { DOMSerializer } from '@tiptap/pm/model';
import { type AnyExtension, type Editor, EditorContent, type Mark, useEditor } from '@tiptap/react';
import StarterKit from '@tiptap/starter-kit';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { inPlainTags } from '../../../values/foreign-markup';
import { textOf } from '../../json-values';
import type { PlaceholderOffer } from '../../placeholder-picker';
import type { InputProps } from '../input-props';
import { COLUMN_NODES } from './rich-text-columns';
import { RichTextToolbar } from './rich-text-toolbar';
import { TextInput } from './text-input';
import { useRichTextImages } from './use-rich-text-images';

// Left as it is, code would drop the link or the emphasis around it.
const Kit = StarterKit.extend({
  addExtensions(): AnyExtension[] {
    return (this.parent?.() ?? []).map((one) =>
      one.name === 'code' ? (one as Mark).extend({ excludes: 'code' }) : one,
    );
  },
  // A trailing paragraph would count as an edit as soon as the editor opened.
}).configure({ link: { openOnClick: false }, trailingNode: false });

const FOR_MARKDOWN = [Kit.configure({ underline: false }), TableKit];
const WITH_LAYOUT = [
  Kit.configure({ underline: false, document: false }),
  TableKit,
  ...COLUMN_NODES,
];
const EXTENSIONS = [
  Kit,
  Subscript.extend({ excludes: 'subscript superscript' }),
  Superscript.extend({ excludes: 'subscript superscript' }),
  TableKit,
];

interface RichTextProps extends InputProps {
  /** Offers only what Markdown can say. */
  forMarkdown?: boolean;
  /** With `forMarkdown`, adds buttons, columns and dividers. A `richText` field would not store them. */
  withLayout?: boolean;
  /** For a text that leaves the site, such as mail: its images must be open to anyone. */
  publicImages?: boolean;
  /** Adds the picker of placeholders to the toolbar. */
  placeholders?: PlaceholderOffer;
}

const BEYOND_THE_EDITOR = /<caption\b/i;

/** The editor for HTML. Text with parts that the editor would drop is edited as HTML. */
export default function RichTextInput(props: RichTextProps): ReactNode {
  const [isSource] = useState(BEYOND_THE_EDITOR.test(textOf(props.value)));
  if (!isSource) return <RichTextEditor {...props} />;
  return <TextInput {...props} field={{ ...props.field, input: 'textarea', rows: 10 }} />;
}

function RichTextEditor(props: RichTextProps): ReactNode {
  const { field, control, value, source, readOnly, forMarkdown, publicImages, onChange } = props;
  const html = textOf(value);
  const shownHtml = useRef(html);
  const images = useRichTextImages(source, publicImages);
  const markdown = props.withLayout ? WITH_LAYOUT : FOR_MARKDOWN;
  const editor = useEditor({
    extensions: [...(forMarkdown ? markdown : EXTENSIONS), images.extension],
    content: html,
    editable: !readOnly,
    immediatelyRender: false,
    editorProps: {
      ...images.handlers,
      // What was copied in an editor like this one says how it is to be put back.
      transformPastedHTML: (pasted) =>
        pasted.includes('data-pm-slice') ? pasted : inPlainTags(pasted),
      attributes: {
        id: control.id,
        role: 'textbox',
        dir: 'auto',
        'aria-multiline': 'true',
        'aria-labelledby': `${control.id}-label`,
        'aria-describedby': control['aria-describedby'] ?? '',
        class: 'rich-text min-h-32 px-3 pt-2 pb-6 outline-none',
      },
    },
    onUpdate: ({ editor: changed }) => {
      shownHtml.current = htmlOf(changed);
      onChange(shownHtml.current || (field.nullable ? null : ''));
    },
  });

  useEffect(() => {
    if (!editor || html === shownHtml.current) return;
    shownHtml.current = html;
    editor.commands.setContent(html, { emitUpdate: false });
  }, [editor, html]);

  useEffect(() => editor?.setEditable(!readOnly, false), [editor, readOnly]);

  return (
    <div className="control h-auto min-h-32 p-0 outline-accent-ink -outline-offset-1 has-[.ProseMirror-focused]:outline-2">
      {editor && !readOnly && (
        <RichTextToolbar
          editor={editor}
          forMarkdown={forMarkdown}
          placeholders={props.placeholders}
          onImage={images.choose}
        />
      )}
      <EditorContent editor={editor} />
      {images.dialog}
    </div>
  );
}

/** Written in a document of its own, since the page's would fetch every image at each key. */
function htmlOf({ schema, state, isEmpty }: Editor): string {
  const page = document.implementation.createHTMLDocument();
  DOMSerializer.fromSchema(schema).serializeFragment(
    state.doc.content,
    { document: page },
    page.body,
  );
  return isEmpty && !page.querySelector('table') ? '' : page.body.innerHTML;
}
