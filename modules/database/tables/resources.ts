// Keeps the mounted tables in step with the database, without holding requests up.

import pTimeout from 'p-timeout';
import {
  ACCESS_TOPIC,
  type App,
  drizzleOver,
  fetchDocument,
  type Resource,
  remember,
  signal,
  stateOf,
} from '@/lib';
import { primaryLanguageOf, systemContext } from '@/lib/extend';
import { readSchema, type Schema } from '../introspection/schema';
import { type Mount, mountAll } from './mount';
import { DOCUMENT, isSwitchedOn, loadLayouts, type Preferences, TOPIC } from './preferences';
import { afterRenames, type Layout } from './renames';
import { type Samples, sampleTables } from './samples';

// After the first of these, the next look is taken behind the requests' backs. After the second, as
// when the site was idle, they wait for it, but no longer than the third.
const FRESH_MS = 600;
const STALE_MS = 1100;
const PATIENCE_MS = 500;

export interface Mounted {
  schema: Schema;
  layouts: Map<string, Layout>;
  preferences: Preferences;
  samples: Samples;
  /** The site's primary one. */
  language: string;
  /** Hidden tables too. */
  mounts: Mount[];
  resources: Resource[];
}

interface Look<Result> {
  /** Another one once the topic has been dropped. */
  epoch: object;
  startedAt: number;
  result: Result;
}

interface Watch {
  last?: Look<Mounted>;
  pending?: Look<Promise<Mounted>>;
}

/** A resource for each table that is not hidden. */
export async function mountedTables(app: App): Promise<Resource[]> {
  return (await loadMounted(app)).resources;
}

/** After the topic is dropped, as by a change of preferences, the answer is always a fresh one. */
export async function loadMounted(app: App, { fresh = false } = {}): Promise<Mounted> {
  const isOn = await isSwitchedOn(app);
  const entry = { topic: TOPIC, key: `epoch ${isOn}`, lifetimeMs: 0 };
  const epoch = await remember(app.runtime, entry, async () => ({}));
  const watch = stateOf<Watch>(app.runtime, 'database.watch', () => ({}));
  if (fresh) return look(app, watch, epoch, isOn).result;
  const last = watch.last?.epoch === epoch ? watch.last : undefined;
  const now = performance.now();
  if (last && now - last.startedAt < FRESH_MS) return last.result;

  const pending = watch.pending?.epoch === epoch ? watch.pending : look(app, watch, epoch, isOn);
  if (!last) return pending.result;
  const patience = pending.startedAt + PATIENCE_MS - now;
  if (now - last.startedAt < STALE_MS || patience <= 0) return last.result;
  const latest = pending.result.catch(() => last.result);
  return pTimeout(latest, { milliseconds: patience, fallback: () => last.result });
}

function look(app: App, watch: Watch, epoch: object, isOn: boolean): Look<Promise<Mounted>> {
  const earlier = watch.last?.result;
  const pending = { epoch, startedAt: performance.now(), result: reload(app, earlier, isOn) };
  watch.pending = pending;
  pending.result.then(
    (result) => {
      if (watch.pending !== pending) return;
      watch.pending = undefined;
      watch.last = { ...pending, result };
      // PostgreSQL tells nobody of a new table, so whoever notices one wakes the open sidebars.
      const isNews = earlier && earlier.schema !== result.schema;
      if (isNews && earlier.resources !== result.resources) {
        signal(systemContext(app, 'job'), ACCESS_TOPIC);
      }
    },
    (error) => {
      if (watch.pending === pending) watch.pending = undefined;
      app.runtime.log.debug({ error }, 'The schema could not be read');
    },
  );
  return pending;
}

async function reload(app: App, earlier: Mounted | undefined, isOn: boolean): Promise<Mounted> {
  const { aside } = app.runtime;
  const [schema, stored, language] = await Promise.all([
    readSchema(aside, earlier?.schema),
    fetchDocument<Required<Preferences>>({ db: drizzleOver(aside) }, DOCUMENT),
    primaryLanguageOf(systemContext(app, 'job')),
  ]);
  const layouts = earlier?.schema === schema ? earlier.layouts : await loadLayouts(aside);
  const preferences = afterRenames(stored, layouts);
  const tables = [...schema.tables.values()].map(({ shape }) => shape);
  const known = earlier?.samples ?? {};
  const samples = isOn ? await sampleTables(aside, tables, known) : known;
  const isSame =
    earlier?.schema === schema &&
    samples === known &&
    earlier.language === language &&
    JSON.stringify(earlier.preferences) === JSON.stringify(preferences);
  if (isSame) return earlier;

  const declared = app.registry.modules.flatMap(({ resources }) =>
    resources.map(({ table }) => table),
  );
  const mounts = mountAll(tables, preferences, samples, earlier?.mounts ?? [], language, declared);
  const shown = mounts.filter(({ isHidden }) => !isHidden).map(({ resource }) => resource);
  const isAlike =
    earlier?.resources.length === shown.length &&
    shown.every((resource, index) => resource === earlier.resources[index]);
  return {
    schema,
    layouts,
    preferences,
    samples,
    language,
    mounts,
    resources: isAlike ? earlier.resources : shown,
  };
}
