import { type Context, type Notice, notifyOfFailure } from '@/lib';
import { activeOwners } from '@/modules/users';
import { sendEmails } from './send';

interface Alert extends Pick<Notice, 'message' | 'values' | 'record'> {
  key: string;
  /** The page where it is mended, as a path. The template has its whole address as `link`. */
  link: string;
  template: string;
  /** It is called in each recipient's language. */
  variables(): Record<string, string>;
  /** Who is mailed. By default the active Owners. */
  recipients?: Awaited<ReturnType<typeof activeOwners>>;
}

/** Tells the Owners of a failure in their inbox, and at once by a mail of its own. */
export async function alertOwners(
  context: Context,
  { template, variables, recipients, ...notice }: Alert,
): Promise<void> {
  await notifyOfFailure(context, { ...notice, skipsMail: true });
  const link = context.app.runtime.environment.appUrl + notice.link;
  const email = { template, localVariables: () => ({ ...variables(), link }) };
  const people = recipients ?? (await activeOwners(context));
  await sendEmails(
    context,
    people.map((person) => ({ ...person, ...email })),
  );
}
