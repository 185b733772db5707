import { type Editor, getMarkRange } from '@tiptap/react';
import { type KeyboardEvent, type ReactNode, useState } from 'react';
import { t } from '../../../language/messages';
import { Button } from '../../button';
import { InputField } from '../../labelled';
import { addressOf } from './rich-text-link';

/** A button is a link of this class, so its words are edited in place like any others. */
const BUTTON_CLASS = 'mail-button';

/** Adds a button, makes one of the selection or the link at the cursor, or changes one. */
export function ButtonPanel({
  editor,
  onClose,
}: {
  editor: Editor;
  onClose: () => void;
}): ReactNode {
  const { selection, doc, schema } = editor.state;
  const { $from, $to } = selection;
  const link = schema.marks.link && getMarkRange($from, schema.marks.link);
  const range = link ?? { from: $from.pos, to: $from.sameParent($to) ? $to.pos : $from.pos };
  const words = doc.textBetween(range.from, range.to);
  const current = link ? doc.nodeAt(link.from)?.marks.find(({ attrs }) => attrs.href) : undefined;
  const isButton = current?.attrs.class === BUTTON_CLASS;
  const [text, setText] = useState(words);
  const [typed, setTyped] = useState<string>(current?.attrs.href ?? '');
  const [wasTried, setTried] = useState(false);
  const href = addressOf(typed.trim());

  function apply(className: string | null): void {
    setTried(true);
    if (!href || !text.trim()) return;
    onClose();
    const marks = [{ type: 'link', attrs: { href, class: className } }];
    const button = { type: 'text', text: text.trim(), marks };
    const chain = editor.chain().focus();
    if (words) chain.insertContentAt(range, button);
    else if ($to.parent.isTextblock && $to.parent.childCount === 0) chain.insertContent(button);
    else {
      const after = $to.parent.isTextblock ? $to.after() : $to.pos;
      chain.insertContentAt(after, { type: 'paragraph', content: [button] });
    }
    chain.run();
  }

  // Enter would otherwise save the record's form.
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || event.nativeEvent.isComposing) return;
    event.preventDefault();
    apply(BUTTON_CLASS);
  }

  return (
    <div className="flex flex-col gap-3">
      <InputField
        label={t('Text')}
        dir="auto"
        error={wasTried && !text.trim() ? t('This is required.') : undefined}
        value={text}
        onChange={({ target }) => setText(target.value)}
        onKeyDown={onKeyDown}
      />
      <InputField
        label={t('Address')}
        dir="ltr"
        error={wasTried && !href ? t('Enter a web address, such as example.com.') : undefined}
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
        onKeyDown={onKeyDown}
      />
      <div className="flex flex-wrap gap-2">
        <Button variant="primary" onClick={() => apply(BUTTON_CLASS)}>
          {isButton ? t('Change the button') : t('Add the button')}
        </Button>
        {isButton && <Button onClick={() => apply(null)}>{t('Make it a link')}</Button>}
      </div>
    </div>
  );
}
