import { type Parts, UNSUBSCRIBE } from './slots';

export interface Link {
  /** With its variables as they were written. */
  url: string;
  text: string;
  /** For `LIKE`. It fits the address that any member got. */
  pattern: string;
}

const MOST_LINKS = 200;
// A plain word for a variable, which passes unchanged through any part of an address.
const SLOT = /kslot(\d+)x/g;

/** The web links of a message, each once, with the narrower patterns first. */
export async function linksIn(html: Parts): Promise<Link[]> {
  const { DomUtils, parseDocument } = await import('htmlparser2');
  const page = parseDocument(
    html.map((part, index) => (typeof part === 'string' ? part : `kslot${index}x`)).join(''),
  );
  const spelled = (text: string): string =>
    text.replace(SLOT, (word, index: string) => {
      const slot = html[Number(index)];
      return typeof slot === 'object' ? `{{${slot.name}}}` : word;
    });

  const links = new Map<string, Link>();
  for (const anchor of DomUtils.getElementsByTagName('a', page)) {
    const { href = '' } = anchor.attribs;
    const [url, pattern] = [spelled(href), patternOf(href)];
    if (!pattern || links.has(pattern) || url.startsWith(`{{${UNSUBSCRIBE}}}`)) continue;
    if ('data-untracked' in anchor.attribs) continue;
    const [image] = DomUtils.getElementsByTagName('img', anchor);
    const text = DomUtils.textContent(anchor).trim() || (image?.attribs.alt ?? '');
    links.set(pattern, { url, pattern, text: spelled(text) });
  }
  const breadth = ({ pattern }: Link): number =>
    /(?<!\\)%/.test(pattern) ? 1 / pattern.length : 0;
  return [...links.values()].slice(0, MOST_LINKS).sort((a, b) => breadth(a) - breadth(b));
}

function patternOf(href: string): string | undefined {
  const parsed = URL.parse(href);
  const address = parsed && /^https?:$/.test(parsed.protocol) ? parsed.href : undefined;
  return (href.startsWith('kslot') ? href : address)?.replace(/[\\%_]/g, '\\$&').replace(SLOT, '%');
}
