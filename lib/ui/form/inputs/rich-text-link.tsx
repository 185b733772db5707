import type { Editor } from '@tiptap/react';
import { Command } from 'cmdk';
import { type ReactNode, use, useState } from 'react';
import { t } from '../../../language/messages';
import type { Destination, Findings } from '../../../registry/shared';
import { ShellContext } from '../../shell/shell-context';
import { useApi } from '../../use-api';
import { useDebounced } from '../../use-debounced';

const WHOLE_ADDRESS = /^(https?:\/\/|mailto:|tel:|[/#?]|\{\{|\.\.?\/)/i;
const ITEM = 'flex h-8 cursor-pointer items-center gap-2 rounded-md px-2 aria-selected:bg-subtle';

/** Links the selection to an address, or to a record that the palette's search finds. */
export function LinkPanel({ editor, onClose }: { editor: Editor; onClose: () => void }): ReactNode {
  const current: string = editor.getAttributes('link').href ?? '';
  const [text, setText] = useState(current);
  const typed = text.trim();
  const address = addressOf(typed);
  const { records, status } = useRecords(address ? '' : typed);

  function link({ href, label }: Destination): void {
    onClose();
    const chain = editor.chain().focus().extendMarkRange('link');
    if (!href) chain.unsetLink();
    else if (current || !editor.state.selection.empty) chain.setLink({ href });
    else
      chain.insertContent({
        type: 'text',
        text: label,
        marks: [{ type: 'link', attrs: { href } }],
      });
    // What is typed next is no part of the link.
    chain.command(({ tr }) => Boolean(tr.setStoredMarks([]))).run();
  }

  return (
    <Command label={t('Address')} shouldFilter={false} vimBindings={false} className="space-y-1">
      <Command.Input
        dir="auto"
        className="control"
        placeholder={t('Type an address, or search for a record')}
        value={text}
        onValueChange={setText}
      />
      <Command.List label={t('Results')}>
        {address && (
          <Command.Item
            value="address"
            className={ITEM}
            onSelect={() => link({ href: address, label: typed })}
          >
            <span className="truncate">{t('Link to {address}', { address })}</span>
          </Command.Item>
        )}
        {records.map((record) => (
          <Command.Item
            key={record.href}
            value={record.href}
            className={ITEM}
            onSelect={() => link(record)}
          >
            <span className="grow truncate">{record.label}</span>
            <span className="shrink-0 text-muted text-xs">{record.note}</span>
          </Command.Item>
        ))}
        {current && (typed === '' || typed === current) && (
          <Command.Item
            value="remove"
            className={ITEM}
            onSelect={() => link({ href: '', label: '' })}
          >
            {t('Remove the link')}
          </Command.Item>
        )}
      </Command.List>
      <p role="status" className="px-2 py-1 text-muted empty:hidden">
        {status}
      </p>
    </Command>
  );
}

/** People leave out `https://` and `mailto:`. Anything else is a search. */
export function addressOf(typed: string): string | undefined {
  if (WHOLE_ADDRESS.test(typed)) return typed;
  if (/^[^\s@/:]+@[^\s@/]+$/.test(typed)) return `mailto:${typed}`;
  return /^[^\s/:]+\.\p{L}{2,}([/:?#]\S*)?$/u.test(typed) ? `https://${typed}` : undefined;
}

function useRecords(typed: string): { records: Destination[]; status?: string } {
  const shell = use(ShellContext);
  const search = typed.length >= 2 && shell?.navigation.admin.length && shell.addresses.search;
  const q = useDebounced(typed, 200);
  const { data, error } = useApi<{ data: Findings }>(
    search && q === typed ? `${search}?${new URLSearchParams({ q: q.slice(0, 200) })}` : null,
  );
  if (!search) return { records: [] };
  if (!data) return { records: [], status: error?.message ?? t('Searching records…') };
  const { records } = data.data;
  return { records, status: records.length === 0 ? t('Nothing matches.') : undefined };
}
