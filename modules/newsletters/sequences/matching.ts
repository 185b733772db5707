// Which step is which after an edit. The API gives steps no ids, so they are known by their words.

interface Written {
  subject: string;
  markdown: string;
}

const ALIKE = 0.6;

/** For each of `after`, the step that it was, or undefined if it is new. */
export function matchSteps<Stored extends Written>(
  before: Stored[],
  removed: Stored[],
  after: Written[],
): (Stored | undefined)[] {
  const matches: (Stored | undefined)[] = after.map(() => undefined);
  const isFree = (stored: Stored, position: number): boolean =>
    !matches[position] && !matches.includes(stored);
  const ownsItsText = (stored: Stored): boolean =>
    before.every((other) => other === stored || other.markdown !== stored.markdown);

  const hasSubject = (one: Stored, step: Written): boolean => one.subject === step.subject;
  const hasText = (one: Stored, step: Written): boolean =>
    one.markdown === step.markdown && ownsItsText(one);
  const hasBoth = (one: Stored, step: Written): boolean =>
    hasSubject(one, step) && one.markdown === step.markdown;

  // The text says more than the subject, which may only have been renumbered.
  for (const [candidates, isSame] of [
    [[...before, ...removed], hasBoth],
    [before, hasText],
    [before, hasSubject],
    [removed, hasText],
    [removed, hasSubject],
  ] as const) {
    for (const stored of candidates) {
      const position = after.findIndex((step, at) => isFree(stored, at) && isSame(stored, step));
      if (position >= 0) matches[position] = stored;
    }
  }

  // What is left was rewritten, if it reads alike or stands between the same neighbours.
  const kept = before.map((stored) => (matches.includes(stored) ? stored : undefined));
  const words = new Map([...before, ...after].map((step) => [step, wordsOf(step)]));
  const pairs = before.flatMap((stored, former) =>
    after.flatMap((step, position) => {
      if (!isFree(stored, position)) return [];
      const likeness = overlapOf(words.get(stored), words.get(step));
      const [was, is] = [neighboursOf(kept, former), neighboursOf(matches, position)];
      const isInPlace = was.previous === is.previous || was.next === is.next;
      return isInPlace || likeness > ALIKE ? { stored, former, position, likeness } : [];
    }),
  );
  // In doubt it is the later one: whoever had the old step then gets neither, and so none twice.
  pairs.sort((a, b) => b.likeness - a.likeness || b.position - a.position || b.former - a.former);
  for (const { stored, position } of pairs) {
    if (isFree(stored, position)) matches[position] = stored;
  }
  return matches;
}

function neighboursOf<Item>(items: Item[], position: number): { previous?: Item; next?: Item } {
  return {
    previous: items.slice(0, position).findLast(Boolean),
    next: items.slice(position + 1).find(Boolean),
  };
}

function wordsOf({ subject, markdown }: Written): Set<string> {
  return new Set(`${subject} ${markdown}`.toLowerCase().match(/[\p{L}\p{N}]+/gu));
}

function overlapOf(one = new Set<string>(), other = new Set<string>()): number {
  const shared = [...one].filter((word) => other.has(word)).length;
  return shared / Math.max(one.size + other.size - shared, 1);
}
