// What the operations answer with. Browsers import only the types.

import { z } from 'zod';
import { iconOutput } from '../resources/model/outputs';

/** A `ChartData`, in an `output`. */
export const chartDataOutput = z
  .object({
    type: z.enum(['line', 'bar']),
    labels: z.array(z.string()),
    series: z
      .array(
        z.object({
          name: z.string(),
          values: z.array(z.number()),
          tone: z.literal('danger').optional(),
          texts: z.array(z.string()).optional().describe('The values as they are written out.'),
        }),
      )
      .describe('`danger` is for failures, which alone are drawn in red.'),
    asShares: z.boolean().optional().describe('Draws the first series as the parts of a ring.'),
    hrefs: z.array(z.string()).optional().describe('For each label, where a click leads.'),
    note: z.string().optional().describe('A line under the chart.'),
    empty: z.string().optional().describe('What to say when there are no values.'),
  })
  .meta({ id: 'ChartData' });
/** What a chart widget draws: one value in each series for each label. */
export type ChartData = z.output<typeof chartDataOutput>;

/** A `Figure`, in an `output`. */
export const figureOutput = z.object({
  label: z.string(),
  value: z.union([z.string(), z.number()]),
  note: z.string().optional().describe('A line under the number.'),
  href: z.string().optional(),
});
/** One number of a widget. */
export type Figure = z.output<typeof figureOutput>;

/** A `TableData`, in an `output`. */
export const tableDataOutput = z.object({
  columns: z.array(z.string()),
  numeric: z
    .array(z.number())
    .optional()
    .describe('The places of columns whose texts are numbers, such as amounts of money.'),
  rows: z.array(
    z.object({
      cells: z.array(z.union([z.string(), z.number()]).nullable()),
      href: z.string().optional(),
    }),
  ),
  empty: z.string().optional().describe('What to say when there are no rows.'),
});
/** What a table widget shows. */
export type TableData = z.output<typeof tableDataOutput>;

/** A `Destination`, in an `output`. */
export const destinationOutput = z
  .object({
    label: z.string(),
    href: z.string(),
    note: z.string().optional().describe('What it is, or where.'),
    icon: iconOutput.optional(),
  })
  .meta({ id: 'Destination' });
/** Where the command palette can lead. */
export type Destination = z.output<typeof destinationOutput>;

/** A `Findings`, in an `output`. */
export const findingsOutput = z.object({
  records: z.array(destinationOutput),
  unsearched: z
    .array(destinationOutput)
    .describe(
      'The lists of the resources that there was no time or room for, with the search filled in.',
    ),
});
/** What the palette's search of records finds. */
export type Findings = z.output<typeof findingsOutput>;

const siteOutput = z.object({
  name: z.string(),
  accentColor: z.string().describe('`#rrggbb`'),
  palette: z
    .object({ accent: z.string(), text: z.string(), onLight: z.string(), onDark: z.string() })
    .optional()
    .describe('The accent, the colour of text on it, and those of links on light and dark pages.'),
  logo: z.string().optional().describe('The path of an image that anyone may load.'),
  darkLogo: z.string().optional().describe('The same, for dark pages.'),
  favicon: z.string().optional().describe('The same, for the browser’s tab.'),
});
/** The site's name, colours and images. */
export type Site = z.output<typeof siteOutput>;

const viewerOutput = z.object({
  id: z.string(),
  email: z.string(),
  name: z.string(),
  roles: z.array(z.string()),
  isOwner: z.boolean(),
  tenant: z.object({ id: z.string(), name: z.string() }).optional(),
  viewingAs: z.string().optional().describe('The role that they are looking through.'),
});
export type Viewer = z.output<typeof viewerOutput>;

const areaOutput = z.enum(['admin', 'settings', 'account']);
/** The admin, its settings, and the signed-in user's own area. */
export type Area = z.output<typeof areaOutput>;

const matchOutput = z.union([
  z.literal('exact'),
  z.literal('prefix'),
  z.object({ pattern: z.string() }),
]);
/** A pattern is the source of a regular expression that is tried against the path. */
export type Match = z.output<typeof matchOutput>;

const flatItem = z.object({
  id: z.string(),
  label: z.string(),
  href: z.string().describe('A tab with no page of its own leads to its first child.'),
  icon: iconOutput.optional(),
  badge: z.string().optional(),
  match: matchOutput,
  subtabs: z.enum(['always', 'whenActive']),
  highlightWithSubtabs: z.boolean(),
});

export interface NavigationItem extends z.output<typeof flatItem> {
  children: NavigationItem[];
}

const navigationItemOutput: z.ZodType<NavigationItem> = flatItem
  .extend({ children: z.array(z.lazy(() => navigationItemOutput)) })
  .meta({ id: 'NavigationItem' });

const navigationGroupOutput = z.object({
  id: z.string(),
  label: z.string().optional().describe('The main group has no heading.'),
  folded: z.boolean().optional(),
  items: z.array(navigationItemOutput),
});
export type NavigationGroup = z.output<typeof navigationGroupOutput>;

const navigationOutput = z.record(areaOutput, z.array(navigationGroupOutput));
export type Navigation = z.output<typeof navigationOutput>;

const bannerOutput = z.object({
  id: z.string(),
  text: z.string(),
  link: z.object({ label: z.string(), href: z.string() }).optional(),
  action: z
    .object({ label: z.string(), post: z.string(), href: z.string() })
    .optional()
    .describe('A button that posts to a path, and then loads `href` afresh.'),
  tenantAware: z
    .boolean()
    .optional()
    .describe("Without this, a tenant's accounts are not shown it."),
  under: z
    .array(z.string())
    .optional()
    .describe('It shows at these paths and below them. Everywhere by default.'),
});
/** A line above the page, for as long as something about the site is not as people assume. */
export type Banner = z.output<typeof bannerOutput>;

const addressesOutput = z.object({
  signIn: z.string().describe('A page, which takes `returnTo`.'),
  signOut: z.string().describe('The rest are whole paths of the API. This one takes a POST.'),
  shell: z.string().describe('Answers with the `ShellView`.'),
  shortcuts: z.string().describe("The palette's actions, and its search of records."),
  search: z.string(),
});
/** Where the shell turns. Modules say, since the kernel knows none of them. */
export type Addresses = z.output<typeof addressesOutput>;

const workingSetOutput = z.object({
  changeSet: z.string().optional().describe('Its id. Absent once it has ended.'),
  name: z.string(),
  status: z.string(),
  resources: z.array(z.string()).describe('Those that are read through it.'),
  bar: z.string().describe('The component that names it on every page.'),
});
/** The change set that a browser has entered. */
export type WorkingSet = z.output<typeof workingSetOutput>;

/** A `ShellView`, in an `output`. */
export const shellViewOutput = z.object({
  site: siteOutput,
  viewer: viewerOutput,
  navigation: navigationOutput,
  isShortened: z.boolean().optional().describe('Long lists of tabs are cut, as in a page’s HTML.'),
  banners: z.array(bannerOutput),
  rights: z
    .string()
    .describe("A digest of the viewer's roles, keys and tenant, which changes when they do."),
  modules: z.array(z.string()).describe('The keys of the modules that are on.'),
  addresses: addressesOutput.partial(),
  pins: z
    .array(z.object({ id: z.string(), name: z.string(), resource: z.string(), query: z.string() }))
    .optional()
    .describe('The saved views that the viewer has pinned to the sidebar.'),
  sharesViews: z.literal(true).optional().describe('Set if the viewer may share saved views.'),
  workingSet: workingSetOutput.optional(),
  inbox: z
    .object({ unread: z.number(), panel: z.string() })
    .optional()
    .describe('The number on the bell, and the component that it opens.'),
  imageLibrary: z.string().optional().describe('The component that gives rich text its images.'),
});
/** All that the frame around a page shows. */
export type ShellView = z.output<typeof shellViewOutput>;

const permissionOutput = z.object({
  key: z.string().describe('Dotted. It implies every key under it.'),
  label: z.string().optional(),
  icon: z.string().optional(),
  description: z.string().optional(),
});

/** A `ListedPermission`, in an `output`. */
export const listedPermissionOutput = permissionOutput.extend({
  label: z.string(),
  module: z.string(),
});
/** A permission key with its label and its module. */
export type ListedPermission = z.output<typeof listedPermissionOutput>;
