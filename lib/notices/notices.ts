// Telling people that something happened, or waits for them. A module keeps the inbox.

import { createHash } from 'node:crypto';
import type { Text } from '../language/messages';
import { enabledModules } from '../operations/switches';
import { inTransaction } from '../operations/transaction';
import { type Context, isWriting, type WriteContext } from '../runtime/context';
import { fillingsOf, slot } from '../slots/slots';

/** A sort of notice. Each person chooses, for each kind, whether it is also mailed. */
export interface NoticeKind {
  name: string;
  /** Names it among a person's choices, such as `msg('Mentions')`. */
  label: Text;
  /** How it is mailed to someone who has not chosen. The default is `instant`. */
  mail?: 'instant' | 'daily' | 'none';
  /**
   * It asks for a step, so it counts as waiting, read or not, until `settleNotices`.
   * With `untilRead`, it only asks to be seen.
   */
  waits?: boolean | 'untilRead';
  /** For what may repeat without end: this soon after a notice, a repeat of its key is dropped. */
  quietHours?: number;
  /** Whether to offer this person the choice. By default everyone has it. */
  isOffered?(scope: Context['scope']): boolean;
  /**
   * A rule beyond reading the record: those of these notices' keys that the caller may know of now.
   * It is asked as each recipient when they are told, and whenever a notice is counted, shown or mailed.
   */
  visibleKeys?(context: Context, keys: string[]): Promise<string[]>;
}

/** Everyone whom any of these names. Inactive accounts are left out. */
export interface Recipients {
  /** Account ids. */
  accounts?: string[];
  /** The holders of this key, Owners included. They see the notice only while they hold it. */
  permission?: string;
  /** Role ids. Their members see the notice only while they are members. */
  roles?: string[];
  owners?: boolean;
  /** Account ids to leave out. */
  except?: string[];
  /** Whoever makes the call is left out, unless this is set. */
  includeActor?: boolean;
}

/** A value of a message. A `label` is declared text, which is translated for each reader. */
export type NoticeValue = string | number | boolean | { label: Text; module?: string };

/** What `notify` sends. It needs a `message`, a `text`, or both. */
export interface Notice {
  kind: NoticeKind;
  to: Recipients;
  /**
   * Nobody is told of it, or later shown it, unless they can read this record at that moment.
   * With no `id`, they must be able to read the resource.
   */
  record?: { resource: string; id?: string };
  /**
   * English marked with `msg`, which each person reads in their own language. Besides `values`, it can
   * use `{actor}`, `{count}` (how many were folded), `{record}` (the record's name, as that reader may
   * see it) and `{singular}` or `{plural}` (its resource's).
   */
  message?: string;
  /** Every recipient sees these, so take none from a field that may be hidden from them. */
  values?: Record<string, NoticeValue>;
  /** Someone's own words, shown as plain text, and cut at 500 characters. */
  text?: string;
  /** A path on this site. The default is the record's page. */
  link?: string;
  /**
   * Repeats with one kind and key fold into one notice, and a burst of them into one mail.
   * `settleNotices` and `withdrawNotices` find it by this.
   */
  key?: string;
  /** The sender mails these people itself, so this is only shown. */
  skipsMail?: boolean;
}

interface Inbox {
  /** A client component in the module's folder, which the bell opens. It takes `close`. */
  component: string;
  /** The number on the bell. It is asked for every page, so keep it cheap. */
  countUnread(context: Context): Promise<number>;
  deliver(context: WriteContext, notice: Notice): Promise<void>;
  settle(context: WriteContext, kind: NoticeKind, keys: string[]): Promise<string[]>;
  withdraw(context: WriteContext, kind: NoticeKind, keys: string[]): Promise<void>;
}

/** The kinds of notice that exist. Add yours in the manifest: `fills: [noticeKinds.fill(kind)]`. */
export const noticeKinds = slot<NoticeKind>('kernel.noticeKinds');

/** Filled by the module that keeps people's notices. */
export const inboxes = slot<Inbox>('kernel.inboxes');

/** Declares a kind of notice, with a dotted name. List it with `noticeKinds.fill`. */
export function noticeKind(name: string, definition: Omit<NoticeKind, 'name'>): NoticeKind {
  return { name, ...definition };
}

/**
 * Puts a notice in people's inboxes, in the caller's transaction, so a rollback tells nobody.
 * It does nothing while a change is only staged, or the module `notifications` is off or deleted.
 */
export async function notify(context: Context, notice: Notice): Promise<void> {
  const { name } = notice.kind;
  if (!fillingsOf(context.app, noticeKinds).some(({ value }) => value.name === name)) {
    throw new Error(`Add noticeKinds.fill(…) for ${name} to the fills of its module's manifest.`);
  }
  if (!notice.message && !notice.text) throw new Error(`A ${name} needs a message or a text.`);
  await withInbox(context, (inbox, write) => inbox.deliver(write, notice));
}

/**
 * Says that the notices with these keys no longer wait. They stay, as read, and are not mailed.
 * It gives the accounts that sent them, who may want to hear the outcome.
 */
export async function settleNotices(
  context: Context,
  kind: NoticeKind,
  keys: string[],
): Promise<string[]> {
  if (keys.length === 0) return [];
  return (await withInbox(context, (inbox, write) => inbox.settle(write, kind, keys))) ?? [];
}

/** Deletes the notices with these keys, as when the words that they quote were deleted. */
export async function withdrawNotices(
  context: Context,
  kind: NoticeKind,
  keys: string[],
): Promise<void> {
  if (keys.length === 0) return;
  await withInbox(context, (inbox, write) => inbox.withdraw(write, kind, keys));
}

async function withInbox<Result>(
  context: Context,
  work: (inbox: Inbox, context: WriteContext) => Promise<Result>,
): Promise<Result | undefined> {
  if (isWriting(context) && context.stage) return undefined;
  const inbox = await findInbox(context);
  return inbox && inTransaction(context, (write) => work(inbox.value, write));
}

/** The inbox, while its module is on. */
export async function findInbox({
  app,
}: Context): Promise<{ module: string; value: Inbox } | undefined> {
  const [inbox] = fillingsOf(app, inboxes);
  const isOn = inbox && (await enabledModules(app)).some(({ key }) => key === inbox.module);
  return isOn ? inbox : undefined;
}

/** A `key` for the notices about one record, however long its id is. */
export function noticeKeyOf({ resource, id }: { resource: string; id: string }): string {
  const key = `${resource} ${id}`;
  return key.length > 200 ? createHash('sha256').update(key).digest('hex') : key;
}
