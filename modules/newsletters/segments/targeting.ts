// This file runs in browsers too.

/** What a broadcast can have besides its list. */
export const TARGETING = [
  'segmentId',
  'moreListIds',
  'excludeListIds',
  'excludeSegmentIds',
] as const;

/** An unsubscribe link names each further list, and must fit on one line of a header. */
export const MAX_MORE = 10;

/** Whether it goes to others than exactly the subscribers of its list. */
export function isTargeted(
  broadcast: Partial<Record<(typeof TARGETING)[number], unknown>>,
): boolean {
  return TARGETING.some((name) => [broadcast[name] ?? []].flat().length > 0);
}
