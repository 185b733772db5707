/**
 * Keeps a screen's state in the query string. Next.js follows the history API without asking the
 * server for the page again.
 */
export function putInAddress(
  query: string | URLSearchParams,
  mode: 'push' | 'replace' = 'push',
): void {
  const readable = String(query).replaceAll('%5B', '[').replaceAll('%5D', ']');
  const address = location.pathname + (readable && `?${readable}`);
  if (mode === 'push') history.pushState(null, '', address);
  else history.replaceState(null, '', address);
}
