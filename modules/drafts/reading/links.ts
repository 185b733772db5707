// Links that show the site as a set would leave it, to whoever has them.

import { z } from 'zod';
import {
  type Actor,
  ANONYMOUS,
  type Context,
  callByName,
  conflict,
  forbidden,
  invalid,
  isSignedIn,
  type Problem,
  type RecordResult,
  read,
  t,
} from '@/lib';
import {
  loadCatalog,
  mayRead,
  overlaying,
  sign,
  unlessMissing,
  verify,
  wholeNumber,
} from '@/lib/extend';
import { fillPreviewAddress, PREVIEW_PREFIX } from '@/lib/shared';
import { hiddenChanges } from '../changes/diffs';
import type { ChangeSet } from '../schema';
import { ANYONE, findSet } from '../sets/access';
import { countsOf } from '../sets/summary';
import { hidesRows, loadMasks } from './masks';
import { loadOverlay } from './overlay';

const PURPOSE = 'drafts.preview';
const DAY = 24 * 60 * 60;

interface Claims {
  setId: string;
  maker: Actor;
  /** In seconds since 1970. */
  expires: number;
}

const linkOutput = z.object({
  token: z.string().describe('Send it as `preview` to the public API, to files and to the site.'),
  url: z.string().describe('The record’s page, or else the site’s home page, with the token.'),
  expiresAt: z.iso.datetime(),
});

export const makePreviewLink = read('drafts.sets.previewLink', {
  ...ANYONE,
  summary: 'Make a link that shows the site as it would be, until it expires.',
  input: z.object({
    id: z.string(),
    expiresIn: wholeNumber
      .min(1)
      .max(30 * DAY)
      .default(DAY)
      .describe('Seconds.'),
    resource: z.string().optional().describe('With `recordId`, the record whose page to open.'),
    recordId: z.union([z.string(), z.number()]).transform(String).optional(),
  }),
  output: linkOutput,
  http: { method: 'POST' },
  async run(context, { id, expiresIn, ...record }): Promise<z.output<typeof linkOutput>> {
    const { scope, app } = context;
    // The link would have the rights of the account, which are more than those of the role.
    if (scope.viewingAs !== undefined) throw forbidden(t('Stop viewing as a role to make a link.'));
    const set = await findSet(context, id);
    if (set.status === 'discarded')
      throw conflict('discarded', t('This change set was discarded.'));

    const expires = Math.ceil(Date.now() / 1000) + expiresIn;
    const claims: Claims = { setId: set.id, maker: scope.actor, expires };
    const text = Buffer.from(JSON.stringify(claims)).toString('base64url');
    const token = `${PREVIEW_PREFIX}${text}.${sign(app.runtime.keyring, PURPOSE, text)}`;
    const page = await pageOf(context, set, record, token);
    return {
      token,
      url: new URL(page ?? `/?preview=${token}`, app.runtime.environment.appUrl).href,
      expiresAt: new Date(expires * 1000).toISOString(),
    };
  },
});

/** A visitor's context. Of what the set changes, it sees what the link's maker may read now. */
export async function preview(context: Context, token: string): Promise<Context> {
  const { app } = context;
  const { setId, maker } = claimsOf(context, token);
  const scope = (await app.registry.scopes?.ofActor(app, maker)) ?? ANONYMOUS;
  if (!isSignedIn(scope)) throw withdrawn();
  const set = await unlessMissing(findSet({ ...context, scope }, setId));
  if (!set || set.status === 'discarded') throw withdrawn();

  const visitor = { ...context, scope: ANONYMOUS };
  if (set.status === 'applied') return visitor;
  const { all } = await loadCatalog(app);
  const changed = new Set((await countsOf(context, set)).map(({ resource }) => resource));
  const readable = all.filter((one) => changed.has(one.name) && one.drafts && mayRead(scope, one));
  const ruled = readable.filter((one) => hidesRows(one, scope)).map(({ name }) => name);
  const shown = {
    resources: readable.map(({ name }) => name),
    except: await hiddenChanges({ ...context, scope }, set.id, ruled),
    masks: await loadMasks({ ...context, scope }, readable),
  };
  // To publish a record's own draft also puts the record on the site.
  const published = all.find(({ name }) => set.kind === 'draft' && name === set.resource);
  return overlaying(visitor, await loadOverlay(visitor, set.id, shown, published));
}

function claimsOf({ app }: Context, token: string): Claims {
  const dot = token.indexOf('.');
  const [text, signature] = [token.slice(PREVIEW_PREFIX.length, dot), token.slice(dot + 1)];
  if (!token.startsWith(PREVIEW_PREFIX) || !verify(app.runtime.keyring, PURPOSE, text, signature)) {
    throw forbidden(t('This link is not valid.'), 'bad_signature');
  }
  const claims: Claims = JSON.parse(Buffer.from(text, 'base64url').toString());
  if (claims.expires * 1000 < Date.now())
    throw forbidden(t('This link has expired.'), 'link_expired');
  return claims;
}

/** A record's own draft needs no record named. */
async function pageOf(
  context: Context,
  set: ChangeSet,
  asked: { resource?: string; recordId?: string },
  token: string,
): Promise<string | undefined> {
  const isAsked = asked.resource !== undefined || asked.recordId !== undefined;
  const { resource: name, recordId: id } = isAsked ? asked : set;
  if (isAsked && !(name && id))
    throw invalid(name ? 'recordId' : 'resource', t('This is required.'));
  const resource = (await loadCatalog(context.app)).named(name ?? '');
  if (!resource?.previewAddress && !isAsked) return undefined;

  const { data } = await callByName<RecordResult>(context, `${name}.get`, {
    id,
    changeSet: set.id,
  });
  if (!resource?.previewAddress)
    throw invalid('resource', t('These records have no preview address.'));
  return fillPreviewAddress(resource.previewAddress, data, token);
}

function withdrawn(): Problem {
  return forbidden(t('This preview is no longer available.'), 'link_withdrawn');
}
