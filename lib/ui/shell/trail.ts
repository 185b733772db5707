// Where a path stands in the navigation. No React here.

import type {
  Area,
  Navigation,
  NavigationGroup,
  NavigationItem,
  ShellView,
} from '../../registry/shared';
import { decodePart } from '../../resources/model/addresses';

export const AREA_ROOTS: Record<Area, string> = {
  admin: '/admin',
  settings: '/admin/settings',
  account: '/dashboard',
};

const MOST_AT_FIRST = 30;

export interface Place {
  area: Area;
  /** The tab that the path belongs to, after its ancestors. */
  trail: NavigationItem[];
}

export function placeOf(navigation: Navigation, path: string): Place {
  const areas: Area[] = ['settings', 'account', 'admin'];
  const byAddress = areas.find((area) => isUnder(path, AREA_ROOTS[area]));
  const byTab = areas.find((area) => trailOf(navigation[area], path).length > 0);
  const area = byAddress ?? byTab ?? 'admin';
  return { area, trail: trailOf(navigation[area], path) };
}

export function firstHref(groups: NavigationGroup[]): string | undefined {
  return groups.flatMap((group) => group.items)[0]?.href;
}

/** Of the tabs that match, the one with the longest address wins, and then the deepest. */
function trailOf(groups: NavigationGroup[], path: string): NavigationItem[] {
  const trails = groups.flatMap((group) => matchingTrails(group.items, path));
  const reach = (trail: NavigationItem[]): number =>
    Math.min(trail.at(-1)?.href.length ?? 0, path.length);
  return (
    trails.sort((one, other) => reach(other) - reach(one) || other.length - one.length)[0] ?? []
  );
}

function matchingTrails(items: NavigationItem[], path: string): NavigationItem[][] {
  return items.flatMap((item) => {
    const below = matchingTrails(item.children, path).map((trail) => [item, ...trail]);
    return matches(item, path) ? [[item], ...below] : below;
  });
}

function matches({ href, match }: NavigationItem, path: string): boolean {
  if (match === 'exact') return decodePart(path) === decodePart(href);
  if (match === 'prefix') return isUnder(path, href);
  return new RegExp(match.pattern).test(path);
}

function isUnder(path: string, root: string): boolean {
  return `${decodePart(path)}/`.startsWith(`${decodePart(root)}/`);
}

export function hrefsIn(navigation: Navigation): string[] {
  const hrefsOf = (items: NavigationItem[]): string[] =>
    items.flatMap(({ href, children }) => [href, ...hrefsOf(children)]);
  return Object.values(navigation)
    .flat()
    .flatMap(({ items }) => hrefsOf(items));
}

/** The view without what is off screen at first: all but the start of a long list, and the open tab. */
export function shortened(view: ShellView, path: string): ShellView {
  const { trail } = placeOf(view.navigation, path);
  let isShortened: true | undefined;
  function cut(items: NavigationItem[]): NavigationItem[] {
    if (items.length > MOST_AT_FIRST) isShortened = true;
    return items
      .filter((item, position) => position < MOST_AT_FIRST || trail.includes(item))
      .map((item) => ({ ...item, children: cut(item.children) }));
  }
  const admin = view.navigation.admin.map((group) => ({ ...group, items: cut(group.items) }));
  return { ...view, navigation: { ...view.navigation, admin }, isShortened };
}
