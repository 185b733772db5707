'use client';

import { type ComponentType, createContext, type ReactNode, use, useEffect, useState } from 'react';
import { preload } from 'react-dom';
import { FRAME_PART, type PageLanguage, shortKey } from '../language/browser';
import { type Language, languageSource } from '../language/current';
import { reportArrival } from './lazy';

const PageLanguageContext = createContext<PageLanguage | undefined>(undefined);
const isBrowser = typeof window !== 'undefined';

// Only a browser fills these, and a document has one language for as long as it lives.
const translations: Record<string, string> = {};
const requests = new Map<string, Promise<unknown>>();

interface LanguageProviderProps {
  language: PageLanguage;
  children: ReactNode;
}

/** Gives `t` its language in the browser. On the server, the request has one already. */
export function LanguageProvider({ language, children }: LanguageProviderProps): ReactNode {
  const [first] = useState(() => (isBrowser ? adopt(language) : language));
  return (
    <PageLanguageContext value={first}>
      <Messages part={FRAME_PART} renderedIn={language}>
        {children}
      </Messages>
    </PageLanguageContext>
  );
}

interface MessagesProps {
  /** A page's path, or a component's name. The build knows which messages each can show. */
  part: string;
  /** If the server has since turned to another language, the document is loaded again. */
  renderedIn?: Pick<PageLanguage, 'tag' | 'locale'>;
  children: ReactNode;
}

/** Holds back its children until their translations are here. What the server drew stays meanwhile. */
export function Messages({ part, renderedIn, children }: MessagesProps): ReactNode {
  const page = use(PageLanguageContext);
  const hasChanged =
    page && renderedIn && (page.tag !== renderedIn.tag || page.locale !== renderedIn.locale);
  useEffect(() => {
    if (hasChanged) location.reload();
  }, [hasChanged]);

  if (page?.version) {
    const address = `/_messages/${page.tag}?${new URLSearchParams({ part, version: page.version })}`;
    if (isBrowser) use(load(address));
    else preload(address, { as: 'fetch', crossOrigin: 'anonymous' });
  }
  return children;
}

/**
 * Gives a component that is loaded on demand its own part, which the page around it then lacks.
 * The build finds `file` in the source, so write it out, from the project's root.
 */
export function withMessages<Props extends object>(
  file: string,
  Part: ComponentType<Props>,
): ComponentType<Props> {
  return (props: Props): ReactNode => (
    <Messages part={file}>
      <Part {...props} />
    </Messages>
  );
}

function adopt(page: PageLanguage): PageLanguage {
  const language: Language = { ...page, find: (key) => translations[shortKey(key)] };
  return languageSource(() => ({ page, getStore: () => language })).page;
}

/** A part that cannot be fetched leaves its messages in English, which beats no page. */
function load(address: string): Promise<unknown> {
  const request =
    requests.get(address) ??
    fetch(address)
      .then(async (answer) => Object.assign(translations, await answer.json()))
      .catch(reportError)
      .finally(reportArrival);
  requests.set(address, request);
  return request;
}
