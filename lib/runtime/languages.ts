import type { App } from '../app/app';
import {
  type Coverage,
  canonicalTag,
  entriesOf,
  findCatalogues,
  PROJECT,
  parseCatalogue,
  readCoverage,
  translationIn,
} from '../language/catalogues';
import { ENGLISH, type Language } from '../language/current';
import { fitsSource } from '../language/placeholders';
import { PSEUDO_TAG, toPseudo } from '../language/pseudo';
import { withLanguage } from '../language/with-language';
import { loadBuiltMessages } from './built-messages';
import { stateOf } from './runtime';

export interface AvailableLanguage {
  tag: string;
  /** In the language itself, such as `Deutsch`. */
  name: string;
  covers: Coverage;
}

interface Library {
  /** By language, and then by owner, with the project's first. */
  files: Map<string, Map<string, string>>;
  /** By the tags of the catalogues that each asks. */
  dictionaries: Map<string, Dictionary>;
  available?: AvailableLanguage[];
  /** By tag, those that were asked for with no locale. */
  languages: Map<string, Language>;
}

interface Dictionary extends Pick<Language, 'find'> {
  keys: string[];
}

type Translations = Map<string, string>;

const STATE = 'kernel.languages';

/**
 * Any tag will do. One that has no catalogue keeps its tag and locale, with English messages, and
 * what is no tag gives English. Catalogues are read once in each process.
 */
export function loadLanguage(app: App, tag: string, locale?: string): Language {
  const { files, languages } = libraryOf(app);
  // `ENGLISH` is never kept: it is known by its identity, and each bundle has its own.
  if (tag === ENGLISH.tag && !locale && !files.has(tag)) return ENGLISH;
  // A caller may send any tag or locale, so only those of catalogues are kept.
  if (locale || !files.has(tag)) return buildLanguage(app, tag, locale);
  const language = languages.get(tag) ?? buildLanguage(app, tag);
  languages.set(tag, language);
  return language;
}

function buildLanguage(app: App, tag: string, locale?: string): Language {
  const own = canonicalTag(tag) ?? ENGLISH.tag;
  const language = {
    tag: own,
    locale: (locale && canonicalTag(locale)) || (own === ENGLISH.tag ? ENGLISH.locale : own),
    find: loadDictionary(app, own).find,
  };
  const isPlain = language.locale === ENGLISH.locale && language.find === ENGLISH.find;
  return own === ENGLISH.tag && isPlain ? ENGLISH : language;
}

/** Runs `work`, and all that it awaits, in another language, such as that of a mail's recipient. */
export function inLanguage<Result>(app: App, tag: string, work: () => Result): Result {
  return withLanguage(loadLanguage(app, tag), work);
}

/** English, and then each language that has a catalogue. */
export function availableLanguages(app: App): AvailableLanguage[] {
  const library = libraryOf(app);
  library.available ??= [...new Set([ENGLISH.tag, ...[...library.files.keys()].sort()])].map(
    (tag) => ({
      tag,
      name: nameOf(tag),
      covers: readCoverage([...(library.files.get(tag)?.values() ?? [])]),
    }),
  );
  return library.available;
}

/** The key of every message that a language has. */
export function translatedKeys(app: App, tag: string): string[] {
  return loadDictionary(app, loadLanguage(app, tag).tag).keys;
}

/** Has the catalogues read again when they are next needed. */
export function forgetLanguages({ runtime }: App): void {
  runtime.states.delete(STATE);
}

function libraryOf({ runtime, registry }: App): Library {
  return stateOf(runtime, STATE, () => {
    const files: Library['files'] = new Map();
    for (const owner of [PROJECT, ...registry.modules.map(({ key }) => key)]) {
      for (const [tag, file] of findCatalogues(runtime.projectRoot, owner)) {
        files.set(tag, (files.get(tag) ?? new Map()).set(owner, file));
      }
    }
    if (runtime.environment.hasPseudoLanguage) files.set(PSEUDO_TAG, new Map());
    return { files, dictionaries: new Map(), languages: new Map() };
  });
}

function loadDictionary(app: App, tag: string): Dictionary {
  const { files, dictionaries } = libraryOf(app);
  const tags = nearestTags(tag, [...files.keys()]);
  if (tags.length === 0) return { find: ENGLISH.find, keys: [] };
  const dictionary =
    dictionaries.get(tags.join()) ??
    (tags[0] === PSEUDO_TAG ? pseudoDictionary(app) : readDictionary(app, tags));
  dictionaries.set(tags.join(), dictionary);
  return dictionary;
}

function readDictionary(app: App, tags: string[]): Dictionary {
  const { files } = libraryOf(app);
  const byOwner = new Map<string, Translations>();
  for (const [owner, file] of tags.flatMap((tag) => [...(files.get(tag) ?? [])])) {
    byOwner.set(owner, new Map([...readTranslations(app, file), ...(byOwner.get(owner) ?? [])]));
  }
  // Where two differ, the earlier wins, so that adding a module rewords no other's screens.
  const all = new Map([...byOwner.values()].reverse().flatMap((each) => [...each]));
  return {
    keys: [...all.keys()],
    find: (key, module = PROJECT) =>
      byOwner.get(PROJECT)?.get(key) ?? byOwner.get(module)?.get(key) ?? all.get(key),
  };
}

/** Of the messages that the build found, or in development of those that the catalogues list. */
function pseudoDictionary(app: App): Dictionary {
  const listed = (): string[] =>
    [...libraryOf(app).files.values()]
      .flatMap((owners) => [...owners.values()])
      .flatMap((file) => [...readEntries(app, file).keys()]);
  const keys = [...new Set(loadBuiltMessages(app.runtime)?.keys ?? listed())];
  const all = new Map(keys.map((key) => [key, toPseudo(key.slice(key.indexOf('\u0004') + 1))]));
  return { keys, find: (key) => all.get(key) };
}

/** `pt-BR` and then `pt`. Failing both, another region's catalogue is nearer than English. */
function nearestTags(tag: string, present: string[]): string[] {
  const wider = present.filter((other) => `${tag}-`.startsWith(`${other}-`));
  const [base] = tag.split('-');
  if (wider.length > 0 || base === ENGLISH.tag) return wider.sort().reverse();
  return present.filter((other) => other.startsWith(`${base}-`)).slice(0, 1);
}

/** A mistake in a catalogue costs a translation, and never a page. */
function readTranslations(app: App, file: string): Translations {
  const translations: Translations = new Map();
  for (const [key, entry] of readEntries(app, file)) {
    const [source, text] = [entry.msgid, translationIn(entry)];
    if (!text) continue;
    if (fitsSource(source, text)) translations.set(key, text);
    else app.runtime.log.warn({ file, source }, 'A translation has other placeholders');
  }
  return translations;
}

function readEntries({ runtime }: App, file: string): ReturnType<typeof entriesOf> {
  try {
    return entriesOf(parseCatalogue(file).translations);
  } catch (error) {
    runtime.log.error({ error }, 'A catalogue could not be read');
    return new Map();
  }
}

/** `Intl` refuses to name a tag with an extension, such as `de-x-formal`, so that stays as it is. */
export function nameAmong(names: Intl.DisplayNames, tag: string): string {
  return (new Intl.Locale(tag).baseName === tag && names.of(tag)) || tag;
}

/** A language's name in itself. */
export function nameOf(tag: string): string {
  const name = nameAmong(new Intl.DisplayNames(tag, { type: 'language' }), tag);
  if (name === tag) return tag;
  return name.replace(/^./u, (initial) => initial.toLocaleUpperCase(tag));
}
