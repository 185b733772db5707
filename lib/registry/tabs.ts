import { type AccessRule, hasRule, type OptionalAccessRule } from '../access/rules';
import type { Scope } from '../access/scope';
import type { Context } from '../runtime/context';
import type { Area } from './shared';

/** An entry in a sidebar. One that states no access rule takes its parent's, but for `tenantAware`. */
export interface Tab<Label = string> extends OptionalAccessRule {
  id: string;
  label: Label;
  icon?: string;
  /** `admin` by default, or the parent's. */
  area?: Area;
  /** Relative to the area's root, or absolute. `:name` is a dynamic segment. */
  path?: string;
  /** The file, in the module's folder, whose default export is the page. */
  page?: string;
  /** Lower comes first. 500 by default. */
  priority?: number;
  /** `main` by default, `content`, `modules`, `system`, `kernel.advanced`, or a group that a manifest declares. */
  group?: string;
  parent?: string;
  /** Which addresses light it up. `prefix` by default. */
  match?: 'exact' | 'prefix' | RegExp;
  /** Hides the tab, not the page. A path with a dynamic segment is always hidden. */
  visible?: boolean | ((scope: Scope) => boolean);
  subtabs?: 'always' | 'whenActive';
  highlightWithSubtabs?: boolean;
  badge?: string | ((context: Context) => Promise<string | number | undefined>);
  children?(context: Context): Promise<Omit<Tab, 'page' | 'parent'>[]>;
}

export interface TabGroup<Label = string> {
  id: string;
  label?: Label;
  /** Among the built-in groups, `main` is 100, `content` 200, `modules` 300 and `system` 900. */
  priority?: number;
  /** With more than three tabs, it shows only its label until it is opened, or one of its pages is. */
  folded?: boolean;
}

/** A page with no tab. Under `/admin` or `/dashboard` it has the shell, and elsewhere it has none. */
export type PageDeclaration<Label = string> = AccessRule & {
  path: string;
  page: string;
  title: Label;
};

export interface Page extends OptionalAccessRule {
  module: string;
  path: string;
  /** From the project's root. */
  file: string;
  title: string;
  area?: Area;
}

/** A tab with its area, absolute path and rule worked out. */
export type PlacedTab = Tab & { module: string; area: Area };

/** Where a tab stands if it does not say. Lower comes first. */
export const DEFAULT_PRIORITY = 500;

export const AREA_ROOTS: Record<Area, string> = {
  settings: '/admin/settings',
  admin: '/admin',
  account: '/dashboard',
};

export function areaOf(path: string): Area | undefined {
  const areas = Object.keys(AREA_ROOTS) as Area[];
  return areas.find((area) => `${path}/`.startsWith(`${AREA_ROOTS[area]}/`));
}

export function placeTab(tab: Tab, module: string, parent?: PlacedTab): PlacedTab {
  const area = tab.area ?? parent?.area ?? areaOf(tab.path ?? '') ?? 'admin';
  const { permission, access } = ruleOf(tab, area, parent);
  // A page of the account area with no rule of its own is about the viewer alone.
  const { tenantAware = area === 'account' && !hasRule(tab) } = tab;
  return {
    ...tab,
    module,
    area,
    permission,
    access,
    tenantAware,
    path: absolutePath(area, tab.path),
  };
}

function ruleOf(tab: Tab, area: Area, parent?: PlacedTab): OptionalAccessRule {
  if (hasRule(tab)) return tab;
  if (parent && hasRule(parent)) return parent;
  return area === 'account' ? { access: 'signedIn' } : {};
}

function absolutePath(area: Area, path: string | undefined): string | undefined {
  if (path === undefined || path.startsWith('/')) return path;
  return path === '' ? AREA_ROOTS[area] : `${AREA_ROOTS[area]}/${path}`;
}
