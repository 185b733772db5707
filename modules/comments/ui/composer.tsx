import { Paperclip, X } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { formatBytes, t } from '@/lib/shared';
import { Alert } from '@/lib/ui/alert';
import { Button, IconButton } from '@/lib/ui/button';
import { callApi } from '@/lib/ui/call';
import { CheckboxField } from '@/lib/ui/labelled';
import { messageOf } from '@/lib/ui/toast';
import { type Address, MAX_FILE_BYTES, MAX_FILES, MAX_TEXT_LENGTH } from '../shared';
import { MentionBox } from './mention-box';
import { partsOf } from './text';
import { BLANK, type Draft, type Drafts, isBlank } from './use-drafts';

/** What all the parts of one record's panel need. */
export interface Panel {
  address: Address;
  drafts: Drafts;
  can: { write: boolean; share: boolean; readInternal: boolean };
  refresh(): Promise<unknown>;
}

interface Content {
  text: string;
  mentions: string[];
  files: string[];
  shared: boolean;
}

interface ComposerProps {
  panel: Panel;
  /** Where its draft is kept. All but `new` can be cancelled. */
  place: string;
  label: string;
  submitLabel: string;
  canShare: boolean;
  send(content: Content): Promise<unknown>;
}

/** Writes a comment, a reply or an edit. */
export function Composer({
  panel,
  place,
  label,
  submitLabel,
  canShare,
  send,
}: ComposerProps): ReactNode {
  const { address, drafts } = panel;
  const draft = drafts.byPlace[place] ?? BLANK;
  const chooser = useRef<HTMLInputElement>(null);
  const [error, setError] = useState<string>();
  const [isSending, setSending] = useState(false);
  const [uploads, setUploads] = useState(0);
  const change = (make: (now: Draft) => Partial<Draft>): void =>
    drafts.change(place, (now) => ({ ...now, ...make(now) }));
  const discard = (): void => drafts.change(place, () => undefined);
  const isTooLong = draft.text.length > MAX_TEXT_LENGTH;
  const canSend = !isBlank(draft) && !isTooLong && !isSending && uploads === 0;

  async function submit(): Promise<void> {
    if (!canSend) return;
    setSending(true);
    setError(undefined);
    try {
      await send(contentOf(draft, canShare));
      discard();
      await panel.refresh();
    } catch (thrown) {
      setError(messageOf(thrown));
    }
    setSending(false);
  }

  async function attach(files: File[]): Promise<void> {
    const refusal = refusalOf(files, draft.files.length + uploads);
    setError(refusal);
    if (refusal) return;
    setUploads((count) => count + files.length);
    for (const body of files) {
      await callApi('comments.upload', { ...address, name: body.name, body }).then(
        (file) => change((now) => ({ files: [...now.files, file] })),
        (thrown) => setError(`${body.name}: ${messageOf(thrown)}`),
      );
      setUploads((count) => count - 1);
    }
  }

  return (
    <div className="flex flex-col gap-2">
      <MentionBox
        address={address}
        aria-label={label}
        placeholder={t('Type @ to mention someone')}
        data-place={place}
        readOnly={isSending}
        value={draft.text}
        onChange={(text, person) =>
          change(({ mentions }) => ({ text, mentions: person ? [...mentions, person] : mentions }))
        }
        onKeyDown={({ key, ctrlKey, metaKey }) =>
          key === 'Enter' && (ctrlKey || metaKey) && submit()
        }
        onPaste={({ clipboardData }) =>
          !clipboardData.getData('text') && attach([...clipboardData.files])
        }
      />
      {draft.files.map(({ id, name }) => (
        <div key={id} className="flex items-center gap-1 rounded-md bg-subtle ps-2">
          <span className="grow truncate" dir="auto">
            {name}
          </span>
          <IconButton
            icon={<X />}
            label={t('Remove {name}', { name })}
            onClick={() =>
              change(({ files }) => ({ files: files.filter((file) => file.id !== id) }))
            }
          />
        </div>
      ))}
      {error && <Alert tone="danger">{error}</Alert>}
      {isTooLong && (
        <Alert tone="danger">
          {t('A comment can have at most {count, number} characters.', { count: MAX_TEXT_LENGTH })}
        </Alert>
      )}
      {canShare && (!isBlank(draft) || draft.shared) && (
        <CheckboxField
          label={t('Share with customers')}
          checked={draft.shared}
          onChange={({ target }) => change(() => ({ shared: target.checked }))}
        />
      )}
      <div className="flex items-center gap-2">
        <Button
          variant="ghost"
          size="sm"
          className="-ms-1 me-auto"
          busy={uploads > 0}
          disabled={isSending}
          onClick={() => chooser.current?.click()}
        >
          {uploads === 0 && <Paperclip />}
          {t('Attach a file')}
        </Button>
        <input
          ref={chooser}
          type="file"
          multiple
          hidden
          onChange={({ target }) => {
            void attach([...(target.files ?? [])]);
            target.value = '';
          }}
        />
        {place !== 'new' && (
          <Button variant="ghost" size="sm" disabled={isSending} onClick={discard}>
            {t('Cancel')}
          </Button>
        )}
        <Button variant="primary" size="sm" busy={isSending} disabled={!canSend} onClick={submit}>
          {submitLabel}
        </Button>
      </div>
    </div>
  );
}

/** Someone whose name was taken out of the text again is not mentioned. */
function contentOf({ text, mentions, files, shared }: Draft, canShare: boolean): Content {
  const parts = partsOf(
    text,
    mentions.map(({ name }) => name),
  );
  const named = mentions.filter(({ name }) =>
    parts.some((part) => part.kind === 'mention' && part.text === `@${name}`),
  );
  return {
    text,
    mentions: [...new Set(named.map(({ id }) => id))],
    files: files.map(({ id }) => id),
    shared: canShare && shared,
  };
}

function refusalOf(files: File[], attached: number): string | undefined {
  const large = files.find(({ size }) => size > MAX_FILE_BYTES);
  if (large)
    return t('{name} is larger than {size}.', {
      name: large.name,
      size: formatBytes(MAX_FILE_BYTES),
    });
  if (attached + files.length <= MAX_FILES) return undefined;
  return t('A comment can have at most {count, number} files.', { count: MAX_FILES });
}

/** Opens a composer, and puts the caret in it. */
export function startDraft({ drafts }: Panel, place: string, first: Draft = BLANK): void {
  if (!drafts.byPlace[place]) drafts.change(place, () => first);
  requestAnimationFrame(() =>
    document.querySelector<HTMLElement>(`[data-place="${place}"]`)?.focus(),
  );
}
