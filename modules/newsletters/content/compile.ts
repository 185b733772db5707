import { type Context, invalid, isProblem, readSettings, t } from '@/lib';
import { languagesOf } from '@/lib/extend';
import {
  escapeHtml,
  framesOf,
  siteVariables,
  textOf,
  withLanguageMarked,
  withLogo,
} from '@/modules/emails';
import { newsletterSettings } from '../settings';
import { htmlOf } from './markdown';
import { Marks } from './marks';
import { type Compiled, fillParts, type Parts, slotsIn, UNSUBSCRIBE } from './slots';

export interface Draft {
  subject: string;
  markdown: string;
  templateId?: string | null;
}

type Frames = (string | null | undefined)[];

const CONTENT = /\{\{\s*content\s*\}\}/;

/** A broadcast in its template. A part that has no link to unsubscribe is given one. */
export async function compile(context: Context, draft: Draft): Promise<Compiled> {
  const { defaultTemplateId } = await readSettings(context, newsletterSettings);
  const frames = await framesOf(context, draft.templateId ?? defaultTemplateId);
  if (frames.some(({ html, text }) => !CONTENT.test(html ?? '') || (text && !CONTENT.test(text)))) {
    throw invalid('templateId', t('The template must hold {{content}}, where the broadcast goes.'));
  }
  const site = await siteVariables(context);
  const [primary = 'en'] = await languagesOf(context);
  const marks = new Marks();
  const subject = marks.mark(draft.subject);
  const body = await htmlOf(context, draft.markdown, marks);

  function wrap(content: string, around: Frames, spell: (text: string) => string): string {
    const fixed = Object.entries({ ...site, subject }).map(([name, value]) => [
      name,
      spell(String(value)),
    ]);
    let wrapped = content;
    for (const frame of around) {
      wrapped = marks.mark(frame || '{{content}}', {
        ...Object.fromEntries(fixed),
        content: wrapped,
      });
    }
    return wrapped;
  }
  const asHtml = (content: string): Parts =>
    marks.split(
      marks.inLinksOf(
        withLanguageMarked(
          wrap(
            content,
            frames.map(({ html }) => html && withLogo(html, site)),
            escapeHtml,
          ),
          primary,
        ),
      ),
    );
  const asText = (content: string): Parts =>
    marks.split(
      marks.inAddressesOf(
        wrap(
          content,
          frames.map(({ text }) => text),
          String,
        ),
      ),
    );

  const plain = await plainTextOf(body);
  const [html, text] = [asHtml(body), asText(plain)];
  const hasLink = slotsIn(html).some(({ name, place }) => name === UNSUBSCRIBE && place === 'url');
  const hasAddress = slotsIn(text).some(
    ({ name, place }) => name === UNSUBSCRIBE && place !== 'urlPart',
  );
  return {
    subject: marks.split(subject),
    html: hasLink ? html : asHtml(body + marks.footer(primary)),
    text: hasAddress ? text : asText(`${plain}\n\n${marks.footer(primary)}`),
  };
}

/** The Markdown alone, for nobody in particular: each variable shows its fallback. */
export async function forTheWeb(context: Context, markdown: string): Promise<string> {
  const marks = new Marks();
  const html = await htmlOf(context, markdown, marks);
  return fillParts(marks.split(html), {}, escapeHtml);
}

export function subjectForTheWeb(subject: string): string {
  const marks = new Marks();
  const filled = fillParts(marks.split(marks.mark(subject)), {});
  // “News, {{name}}” would leave its comma behind.
  return filled.replace(/^[\s,:]+|[\s,:]+$/g, '') || t('No subject');
}

function plainTextOf(html: string): Promise<string> {
  return textOf(html).catch((error) => {
    throw isProblem(error) ? invalid('markdown', t('Nest at most 10 lists or quotes.')) : error;
  });
}
