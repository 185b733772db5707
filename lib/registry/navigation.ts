import { hash } from 'node:crypto';
import { rootOf } from '../access/keys';
import { allows, hasRule, suitsTenant } from '../access/rules';
import { canOpenAdmin } from '../access/scope';
import { unauthenticated } from '../errors/problem';
import { declaredText, translateLabels } from '../language/labels';
import { translate } from '../language/messages';
import { findInbox } from '../notices/notices';
import { enabledModules } from '../operations/switches';
import { mayDo, mayRead, ruleFor } from '../resources/access/access';
import { loadCatalog } from '../resources/access/catalog';
import { iconNamed } from '../resources/api/icons';
import { mayShare } from '../resources/api/saved-view-access';
import { pinnedViews } from '../resources/api/saved-view-pins';
import { adminPath } from '../resources/model/addresses';
import { type Context, logOf } from '../runtime/context';
import { moduleFile } from '../slots/files';
import { fillingsOf } from '../slots/slots';
import { DEFAULT_ACCENT, type Palette, paletteOf } from '../values/palette';
import { withAccountArea } from './account-area';
import { bannersFor } from './banners';
import { imageLibrary } from './image-library';
import type { Area, Navigation, NavigationGroup, NavigationItem, ShellView, Site } from './shared';
import { DEFAULT_PRIORITY, type PlacedTab, placeTab } from './tabs';
import { findWorkingSet } from './working-set';

type TabsByParent = Map<string | undefined, PlacedTab[]>;

/** The site's name and colour until an Owner sets them. */
export const DEFAULT_SITE: Site = { name: 'Keelson', accentColor: DEFAULT_ACCENT };

/** Works out the sidebar, the banners and the viewer for the frame around a page. */
export async function shellView(context: Context): Promise<ShellView> {
  const { account, roles, permissions, isOwner, tenant, viewingAs } = context.scope;
  if (!account) throw unauthenticated();
  const [site, navigation, banners, pins, workingSet, inbox] = await Promise.all([
    siteOf(context),
    navigationFor(context),
    bannersFor(context),
    pinnedViews(context),
    findWorkingSet(context),
    bellFor(context),
  ]);
  const modules = (await enabledModules(context.app)).map(({ key }) => key);
  const rights = hash('sha1', JSON.stringify([roles, permissions.toSorted(), tenant?.id]));
  const viewer = { ...account, roles, isOwner, tenant, viewingAs };
  const library = fillingsOf(context.app, imageLibrary).findLast(({ module }) =>
    modules.includes(module),
  );
  return {
    site,
    navigation,
    banners,
    rights,
    modules,
    viewer,
    pins: pins.length > 0 ? pins : undefined,
    sharesViews: mayShare(context) || undefined,
    addresses: context.app.registry.addresses,
    workingSet,
    inbox,
    imageLibrary: library && moduleFile(library.module, library.value.component),
  };
}

/** One module's broken row rule must not take every page from those who were told of its records. */
async function bellFor(context: Context): Promise<ShellView['inbox']> {
  const inbox = await findInbox(context);
  if (!inbox) return undefined;
  const unread = await inbox.value.countUnread(context).catch((error) => {
    logOf(context).error({ error }, 'Unread notices could not be counted');
    return 0;
  });
  return { unread, panel: moduleFile(inbox.module, inbox.value.component) };
}

/** The site's name, colours and images, which anyone may know. */
export async function siteOf(context: Context): Promise<Site & { palette: Palette }> {
  const site = (await context.app.registry.site?.(context)) ?? DEFAULT_SITE;
  return { ...site, palette: paletteOf(site.accentColor) };
}

/** The tabs of each area that the viewer may open. */
export async function navigationFor(context: Context): Promise<Navigation> {
  const modules = await enabledModules(context.app);
  const declared = context.app.registry.tabs
    .filter((tab) => modules.some(({ key }) => key === tab.module))
    .map((tab) => translateLabels(tab, tab.module));
  const tabs = [
    ...(await withAccountArea(context, declared)),
    ...(await resourceTabs(context, declared)),
  ];
  const ids = new Set<string | undefined>(tabs.map(({ id }) => id));
  const byParent = Map.groupBy(tabs, ({ parent }) => parent);
  const groups = byPriority(
    context.app.registry.modules.flatMap(({ key, groups }) => translateLabels(groups, key)),
  );

  async function groupsOf(area: Area): Promise<NavigationGroup[]> {
    if (area !== 'account' && !canOpenAdmin(context.scope)) return [];
    // A tab whose parent went off with its module stands alone.
    const roots = tabs.filter((tab) => tab.area === area && !ids.has(tab.parent));
    const filled = groups.map(async ({ id, label, folded }) => {
      const members = roots.filter(({ group = 'main' }) => group === id);
      return { id, label, folded, items: await itemsOf(context, members, byParent) };
    });
    return (await Promise.all(filled)).filter(({ items }) => items.length > 0);
  }

  const [admin, settings, account] = await Promise.all([
    groupsOf('admin'),
    groupsOf('settings'),
    groupsOf('account'),
  ]);
  return { admin, settings, account };
}

/** A resource's tab stands under its module's own tab if there is one, and else among the content. */
async function resourceTabs(context: Context, declared: PlacedTab[]): Promise<PlacedTab[]> {
  const { all } = await loadCatalog(context.app);
  return all.flatMap((resource) => {
    const { name, icon, tab } = resource;
    // Someone who may only create is led straight to the form.
    const verb = mayRead(context.scope, resource) ? 'read' : 'create';
    if (!tab || !mayDo(context.scope, resource, verb)) return [];
    const path = adminPath(name) + (verb === 'read' ? '' : '/-/new');
    const module = rootOf(name);
    const ownTab = declared.find(({ id }) => id === module);
    const place = ownTab && !tab.group ? { parent: module } : { group: 'content' };
    return placeTab(
      {
        ...place,
        ...tab,
        ...ruleFor(resource, verb),
        id: name,
        label: translate(declaredText(resource, 'plural'), module),
        icon,
        path,
      },
      module,
    );
  });
}

async function itemsOf(
  context: Context,
  tabs: PlacedTab[],
  byParent: TabsByParent,
): Promise<NavigationItem[]> {
  const items = await Promise.all(byPriority(tabs).map((tab) => itemOf(context, tab, byParent)));
  return items.filter((item) => item !== undefined);
}

async function itemOf(
  context: Context,
  tab: PlacedTab,
  byParent: TabsByParent,
): Promise<NavigationItem | undefined> {
  if (!(await orNothing(context, tab, () => isVisible(context, tab)))) return undefined;
  const mayOpen = hasRule(tab)
    ? allows(tab, context.scope)
    : !tab.page && suitsTenant(tab, context.scope);
  const computed = mayOpen ? await orNothing(context, tab, tab.children) : undefined;
  const childTabs = [
    ...(byParent.get(tab.id) ?? []),
    ...(computed ?? []).map((child) => placeTab(child, tab.module, tab)),
  ];
  const children = await itemsOf(context, childTabs, byParent);

  // A parent that the viewer may not open still shows, for the sake of a child that they may.
  const href = (mayOpen ? tab.path : undefined) ?? children[0]?.href;
  if (!href) return undefined;

  const badge =
    typeof tab.badge === 'function'
      ? mayOpen && (await orNothing(context, tab, tab.badge))
      : tab.badge;
  const { match = 'prefix' } = tab;
  return {
    id: tab.id,
    label: tab.label,
    href,
    icon: tab.icon ? iconNamed(tab.icon) : undefined,
    badge: badge ? String(badge) : undefined,
    match: typeof match === 'string' ? match : { pattern: match.source },
    subtabs: tab.subtabs ?? 'whenActive',
    highlightWithSubtabs: tab.highlightWithSubtabs ?? false,
    children,
  };
}

function isVisible({ scope }: Context, { path, visible = true }: PlacedTab): boolean {
  if (path?.includes('/:')) return false;
  return typeof visible === 'function' ? visible(scope) : visible;
}

/** One module's broken `visible`, badge or children must not take the sidebar from everyone. */
async function orNothing<Value>(
  context: Context,
  tab: PlacedTab,
  load?: (context: Context) => Value | Promise<Value>,
): Promise<Value | undefined> {
  try {
    return await load?.(context);
  } catch (error) {
    logOf(context).error({ error, tab: tab.id }, 'A tab could not be filled in');
    return undefined;
  }
}

function byPriority<Item extends { priority?: number }>(items: Item[]): Item[] {
  const priorityOf = (item: Item): number => item.priority ?? DEFAULT_PRIORITY;
  return items.toSorted((one, other) => priorityOf(one) - priorityOf(other));
}
