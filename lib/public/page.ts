// Pages for strangers are plain HTML from a route, since a Next.js page can neither take a form
// post nor set its own status and framing. They hold no script.

import { html, raw } from 'hono/html';
import { currentLanguage, directionOf } from '../language/current';
import { siteOf } from '../registry/navigation';
import type { Site } from '../registry/shared';
import { languageHeaders } from '../requests/replies';
import { type Context, logOf } from '../runtime/context';
import { fragmentReply, wantsFragment } from './fragment';
import { findFrame, type PublicFrame } from './frame';
import { contentStyles, pageStyles } from './styles';

export { html, raw };

/** What the `html` tag gives. Every value put into it is escaped, unless it is markup itself. */
export type Markup = ReturnType<typeof html>;

export interface PublicPage {
  /** The window's title and the page's heading. */
  title: string;
  body: Markup;
  status?: number;
  /** Drops the site's name and background, and lets any site show the page in a frame. */
  embed?: boolean;
  /** Room for an article, with images from anywhere, instead of a form. */
  wide?: boolean;
  /** Keeps search engines away, as a page with a token in its address must. */
  unlisted?: boolean;
  /** The address of its Atom feed, for feed readers to find. */
  feed?: string;
}

/** A whole HTML page for visitors, in the site's look and with no JavaScript. */
export async function publicPage(context: Context, page: PublicPage): Promise<Response> {
  const { title, body, status = 200, embed, wide, unlisted, feed } = page;
  if (wantsFragment(context)) {
    // A fragment has no heading, so the title must say that a form has closed since it was opened.
    const alert = status === 404 && html`<p class="alert" role="alert">${title}</p>`;
    return fragmentReply(String(await html`${alert}${body}`), status);
  }

  const [site, frame] = await Promise.all([siteOf(context), findFrame(context)]);
  const content = html`<h1>${title}</h1>${body}`;
  const framed = embed ? undefined : await inFrame(context, frame, { title, content, site });
  const plain = html`${!embed && html`<header>${markOf(site)}</header>`}
<main class="${wide ? 'wide' : 'narrow'}">${content}</main>`;
  const document = await html`<!doctype html>
<html lang="${currentLanguage().tag}" dir="${directionOf()}" class="${embed ? 'embed' : 'page'}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
${(unlisted || embed) && html`<meta name="robots" content="noindex">`}
<title>${title} · ${site.name}</title>
${feed && html`<link rel="alternate" type="application/atom+xml" href="${feed}">`}
<link rel="icon" href="${site.favicon ?? '/icon.svg'}">
<style>${raw(framed ? contentStyles(site.palette) : pageStyles(site.palette))}</style>
${frame?.stylesheets?.map((path) => html`<link rel="stylesheet" href="${path}">`)}
</head>
<body>
${framed ?? plain}
</body>
</html>`;
  return new Response(String(document), { status, headers: headersFor(page, frame) });
}

/** A frame that fails must not keep anyone from unsubscribing, so ours stands in for it. */
async function inFrame(
  context: Context,
  frame: PublicFrame | undefined,
  page: { title: string; content: Markup; site: Site },
): Promise<Markup | undefined> {
  const content = html`<div class="keelson-content">${page.content}</div>`;
  try {
    return await frame?.body?.(context, { ...page, content });
  } catch (error) {
    logOf(context).error({ error }, 'The frame of public pages failed');
    return undefined;
  }
}

function markOf({ name, logo, darkLogo }: Site): Markup {
  const [initial] = name;
  if (!logo) return html`<span aria-hidden="true">${initial}</span>${name}`;
  const dark = darkLogo && html`<source srcset="${darkLogo}" media="(prefers-color-scheme: dark)">`;
  return html`<picture>${dark}<img src="${logo}" alt="${name}"></picture>`;
}

function headersFor({ embed, wide }: PublicPage, frame?: PublicFrame): Record<string, string> {
  const policy = [
    "default-src 'none'",
    frame ? "style-src 'self' 'unsafe-inline'; font-src 'self'" : "style-src 'unsafe-inline'",
    wide ? "img-src 'self' https:" : "img-src 'self'",
    "base-uri 'none'",
    "form-action 'self'",
    ...(embed ? [] : ["frame-ancestors 'none'"]),
  ];
  return {
    'content-type': 'text/html; charset=utf-8',
    'content-security-policy': policy.join('; '),
    'referrer-policy': 'same-origin',
    ...languageHeaders(),
  };
}
