import { z } from 'zod';
import {
  type Context,
  countAttempt,
  currentLanguage,
  type FormRefusal,
  formField,
  formSummary,
  guardInputs,
  html,
  inTransaction,
  isFirstSubmission,
  isProblem,
  keepLanguage,
  type Markup,
  type PublicField,
  parseInput,
  postedText,
  publicPage,
  readForm,
  readSettings,
  refusalOf,
  richHtml,
  route,
  screenSubmission,
  t,
} from '@/lib';
import { address, line } from '@/modules/emails';
import { isOpenToSignUp, listAt, takesSignUps, translateLists } from '../lists/lists';
import { sendConfirmation } from '../members/confirmation';
import { enrol } from '../members/consent';
import { type List, listTable } from '../schema';
import { newsletterSettings } from '../settings';
import { publicPath } from '../shared';
import { answersShape, inputNameOf, inputOf, postedAnswers } from './answers';
import { noSuchPage, strong } from './notices';

/** One name for every list, so that an IP address has five tries a minute in all. */
export const FORM = 'newsletters.subscribe';
const CONFIRMATIONS = { max: 3, seconds: 60 * 60 };

const signUpShape = z.object({ email: address.toLowerCase(), name: line(200) });

export const directory = route('GET /newsletters', {
  access: 'public',
  async handle(context): Promise<Response> {
    const open = await context.db
      .select()
      .from(listTable)
      .where(isOpenToSignUp)
      .orderBy(listTable.name);
    const entries = (await translateLists(context, open)).map(
      ({ slug, name, description }) => html`<li>
        <a href="${keepLanguage(context, publicPath('subscribe', slug))}">${name}</a>
        <div class="muted">${description}</div>
      </li>`,
    );
    const body =
      open.length > 0
        ? html`<ul class="entries">${entries}</ul>`
        : html`<p>${t('There are none to join yet.')}</p>`;
    return publicPage(context, { title: t('Newsletters'), body });
  },
});

export const subscribeRoutes = (['subscribe', 'embed'] as const).flatMap((page) =>
  (['GET', 'POST'] as const).map((method) =>
    route(`${method} /newsletters/${page}/:slug`, {
      access: 'public',
      async handle(context, request, { slug = '' }): Promise<Response> {
        const embed = page === 'embed';
        const list = await listAt(context, slug);
        if (!list || !takesSignUps(list)) return noSuchPage(context, embed);
        return method === 'GET'
          ? formPage(context, list, embed)
          : answer(context, list, embed, request);
      },
    }),
  ),
);

async function answer(
  context: Context,
  list: List,
  embed: boolean,
  request: Request,
): Promise<Response> {
  let posted: FormData | undefined;
  try {
    posted = await readForm(request);
    await signUp(context, list, posted);
  } catch (error) {
    return formPage(
      context,
      list,
      embed,
      posted,
      refusalOf(error, ['email', 'name', ...list.signUpFields.map(inputNameOf)]),
    );
  }
  // The same for everyone, so that it tells nobody who is on the list.
  const body = html`<p role="status">${richHtml('Unless {email} is subscribed already, we are sending it a link. Open that to start getting {list}.', { email: strong(postedText(posted, 'email')), list: list.name })}</p>`;
  return publicPage(context, { title: t('Check your inbox'), body, embed });
}

async function signUp(context: Context, list: List, posted: FormData): Promise<void> {
  const { guards } = await readSettings(context, newsletterSettings);
  const { dropped, suspicions } = await screenSubmission(context, FORM, posted, guards);
  if (dropped) return;
  const shape = signUpShape.extend({ attributes: answersShape(list.signUpFields) });
  const { email, name, attributes } = parseInput(shape, {
    attributes: postedAnswers(list.signUpFields, posted),
    email: postedText(posted, 'email'),
    name: postedText(posted, 'name'),
  });
  const suspicious = suspicions.length > 0;
  const language = currentLanguage().tag;

  await inTransaction(context, async (writing) => {
    if (!(await isFirstSubmission(writing, `${FORM} ${list.id}`, posted))) return;
    const member = await enrol(writing, {
      listId: list.id,
      email,
      name: name || null,
      attributes,
      language,
      suspicious,
    });
    if (suspicious || member.status === 'subscribed') return;
    if (await mayBeAsked(writing, list, email)) await sendConfirmation(writing, member, language);
  });
}

/** Otherwise many machines together could flood one inbox. */
async function mayBeAsked(context: Context, list: List, email: string): Promise<boolean> {
  try {
    await countAttempt(context, [
      { key: `newsletters.confirm:${list.id}:${email}`, ...CONFIRMATIONS },
    ]);
    return true;
  } catch (error) {
    if (isProblem(error)) return false;
    throw error;
  }
}

function formPage(
  context: Context,
  list: List,
  embed: boolean,
  posted?: FormData,
  refusal?: FormRefusal,
): Promise<Response> {
  return publicPage(context, {
    title: t('Subscribe to {list}', { list: list.name }),
    body: signUpForm(context, list, { embed, posted, refusal }),
    embed,
    status: refusal?.status,
  });
}

export function signUpForm(
  context: Context,
  list: List,
  shown: { action?: string; embed?: boolean; posted?: FormData; refusal?: FormRefusal },
): Markup {
  const { action, embed, posted, refusal } = shown;
  const typed = (name: string): { name: string; value: string; error?: string } => ({
    name,
    value: postedText(posted, name),
    error: refusal?.errors[name],
  });
  const fields: PublicField[] = [
    {
      ...typed('email'),
      label: t('Email'),
      type: 'email',
      required: true,
      attributes: { autocomplete: 'email' },
    },
    {
      ...typed('name'),
      label: t('Name', undefined, 'person'),
      attributes: { autocomplete: 'name' },
    },
    ...list.signUpFields.map(inputOf).map((input) => ({ ...input, ...typed(input.name) })),
  ];
  const archive = html`<p><a href="${keepLanguage(context, publicPath('archive', list.slug))}">${t('Read past issues')}</a></p>`;
  return html`
    ${list.description && html`<p class="muted">${list.description}</p>`}
    <form method="post"${action && html` action="${action}"`} novalidate>
      ${formSummary(refusal?.alert, fields, { embed })} ${guardInputs(context.app, FORM, posted)}
      ${fields.map(formField)}
      <button>${t('Subscribe')}</button>
      <p class="help">${t('We will email you a link to confirm. You can unsubscribe at any time.')}</p>
    </form>
    ${list.publicArchive && !embed && archive}`;
}
