// Which language a request is answered in.

import { isSignedIn, type Scope } from '../access/scope';
import type { App } from '../app/app';
import { canonicalTag } from '../language/catalogues';
import type { Language } from '../language/current';
import { ENGLISH } from '../language/current';
import { acceptedLanguages, bestLanguage, localeFor } from '../language/preferences';
import { languagesOf } from '../resources/model/languages';
import type { Context } from '../runtime/context';
import { availableLanguages, loadLanguage } from '../runtime/languages';

/** For the admin, the sign-in pages and the API: the account's, else the browser's, else English. */
export function callerLanguage(app: App, scope: Scope, header?: string | null): Language {
  if (!header && !scope.language) return loadLanguage(app, ENGLISH.tag);
  const accepted = acceptedLanguages(header);
  const own = scope.language ? [scope.language] : [];
  // A program may serve many readers with one key, so what it asks for comes first.
  const wanted = scope.actor.kind === 'key' ? [...accepted, ...own] : [...own, ...accepted];
  const offered = availableLanguages(app)
    .filter(({ covers }) => covers === 'admin' || !isSignedIn(scope))
    .map(({ tag }) => tag);
  const tag = bestLanguage(wanted, offered) ?? 'en';
  return loadLanguage(app, tag, localeFor(tag, [...accepted, ...own]));
}

/**
 * For a public page: `?lang=`, else `known`, else the best of the site's content languages for the
 * browser, else the primary one. `known` is what is stored about this visitor.
 */
export async function visitorLanguage(context: Context, known?: string | null): Promise<Language> {
  const { app, request } = context;
  const accepted = acceptedLanguages(request?.headers.get('accept-language'));
  const site = await languagesOf(context);
  const chosen = request?.lang ? [request.lang] : [];
  const tag =
    bestLanguage(chosen, [...site, ...translatedTags(app)]) ??
    known ??
    bestLanguage(accepted, site) ??
    site[0] ??
    'en';
  return loadLanguage(app, tag, localeFor(tag, [...chosen, ...accepted]));
}

/** The tag to store for the caller, or to write to them in. Undefined if they want none that we have. */
export function preferredLanguage({ app, scope, request }: Context): string | undefined {
  const accepted = acceptedLanguages(request?.headers.get('accept-language'));
  return scope.language ?? bestLanguage(accepted, translatedTags(app));
}

/** A path of this site, with the `?lang=` that the visitor chose, if they did. */
export function keepLanguage({ request }: Pick<Context, 'request'>, path: string): string {
  if (!request?.lang || !/^\/(?!\/)/.test(path) || /[?&]lang=/.test(path)) return path;
  return path.replace(/#|$/, `${/^[^#]*\?/.test(path) ? '&' : '?'}lang=${request.lang}$&`);
}

export function chosenLanguageIn(query: URLSearchParams): string | undefined {
  return canonicalTag(query.get('lang') ?? '');
}

function translatedTags(app: App): string[] {
  return availableLanguages(app).map(({ tag }) => tag);
}
