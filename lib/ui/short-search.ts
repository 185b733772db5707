/**
 * An index finds text from three characters on. Fewer can have a large table read from end to end,
 * so they are worth a longer wait for more.
 */
export function isTooShortForIndex(text: string): boolean {
  return [1, 2].includes(text.trim().length);
}
