import { clsx } from 'clsx';
import type { ReactNode } from 'react';
import { unlessMissing } from '../errors/unless';
import { visitorLanguage } from '../http/language';
import { directionOf } from '../language/current';
import { t } from '../language/messages';
import { withLanguage } from '../language/with-language';
import { formAlert } from '../public/fields';
import { POSTED_HEADER, placeInPage, postedForms, QUERY_HEADER } from '../public/fragment';
import type { Markup } from '../public/page';
import { contentStyles } from '../public/styles';
import { siteOf } from '../registry/navigation';
import type { Context } from '../runtime/context';

/** What every component that embeds a public form takes. */
export interface EmbeddedFormProps {
  /** A module's page is given one. A page of the host takes `await pageContext()`. */
  context: Context;
  className?: string;
  /** The language of the page around it. By default it is chosen as on a public page. */
  lang?: string;
  /** Gives it the look of public pages. */
  styled?: boolean;
  /** Goes before each id in the form, to tell it from another on the same page. */
  idPrefix?: string;
}

/**
 * For a server component: the public form at `path`, which answers on the page around it. `blank`
 * gives its markup before it is sent, or nothing or a 404 while it is closed.
 */
export async function embeddedForm(
  { context, className, lang, styled, idPrefix = '' }: EmbeddedFormProps,
  path: string,
  blank: (action: string) => Promise<Awaited<Markup> | undefined>,
): Promise<ReactNode> {
  const { app, request } = context;
  const address = lang ? `${path}?${new URLSearchParams({ lang })}` : path;
  const language = await visitorLanguage(context, lang);
  const posted = postedForms(app.runtime).get(request?.headers.get(POSTED_HEADER) ?? '');
  const markup = await withLanguage(language, async () => {
    if (posted?.address !== address) return unlessMissing(blank(address));
    return posted.html ?? formAlert(t('This could not be sent. Go back, and try again.'));
  });
  if (markup === undefined) return null;

  const anchor = path.slice(1).replace(/[^\w-]/g, '-');
  const query = request?.headers.get(QUERY_HEADER);
  // With no page around it that can take a post, the form answers on its own.
  const html = query ? placeInPage(`${markup}`, { address, query, anchor, idPrefix }) : `${markup}`;
  const style = styled ? `<style>${contentStyles((await siteOf(context)).palette)}</style>` : '';
  // The `html` tag has escaped every value.
  return (
    <div
      id={anchor}
      className={clsx(styled && 'keelson-content', className) || undefined}
      lang={language.tag}
      dir={directionOf(language.tag)}
      dangerouslySetInnerHTML={{ __html: style + html }}
    />
  );
}
