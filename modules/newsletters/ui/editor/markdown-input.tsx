'use client';

import { type ReactNode, useMemo, useState } from 'react';
import { type Json, t } from '@/lib/shared';
import { Button } from '@/lib/ui/button';
import type { InputProps } from '@/lib/ui/form/input-props';
import RichTextInput from '@/lib/ui/form/inputs/rich-text-input';
import { useHasTab } from '@/lib/ui/shell/use-has-tab';
import { Textarea } from '@/lib/ui/textarea';
import { useRead } from '@/lib/ui/use-read';
import { BROADCASTS } from '../../shared';
import { editableHtmlOf, markdownOf } from './conversion';

/** The rich text editor over Markdown, or the Markdown itself where the editor would change it. */
export default function MarkdownInput(props: InputProps): ReactNode {
  const { field, control, readOnly, onChange } = props;
  const markdown = String(props.value ?? '');
  // While it is what the editor wrote, the editor keeps its own HTML, and with that its cursor.
  const [written, setWritten] = useState<{ markdown: string; html: string }>();
  const [wantsSource, setWantsSource] = useState(false);
  const html = useMemo(
    () => (written?.markdown === markdown ? written.html : editableHtmlOf(markdown)),
    [written, markdown],
  );
  const empty = { listId: String(props.values.listId ?? '') || null, subject: '', markdown: '' };
  const mayPreview = useHasTab(BROADCASTS) && !readOnly;
  const { data: preview } = useRead('newsletters.broadcasts.preview', mayPreview ? empty : null);
  const extras = preview?.variables.map((path) => ({ path, label: path }));
  const isSource = wantsSource || html === undefined;

  function write(value: Json): void {
    const edited = String(value ?? '');
    const next = { html: edited, markdown: markdownOf(edited) };
    setWritten(next);
    onChange(next.markdown);
  }

  return (
    <div className="flex flex-col gap-1">
      {isSource ? (
        <Textarea
          {...control}
          dir="auto"
          rows={field.rows}
          readOnly={readOnly}
          placeholder={t('Hello {{name|there}}, …')}
          className="min-h-72 font-mono"
          value={markdown}
          onChange={({ target }) => {
            setWantsSource(true);
            onChange(target.value);
          }}
        />
      ) : (
        <RichTextInput
          {...props}
          forMarkdown
          withLayout
          publicImages
          placeholders={{ extras }}
          value={html}
          onChange={write}
        />
      )}
      {html === undefined ? (
        <p className="text-muted text-xs">
          {t('This message is edited as Markdown, because the editor cannot keep all of it.')}
        </p>
      ) : (
        <Button
          variant="ghost"
          size="sm"
          className="self-end"
          onClick={() => setWantsSource(!isSource)}
        >
          {isSource ? t('Edit as formatted text') : t('Edit as Markdown')}
        </Button>
      )}
    </div>
  );
}
