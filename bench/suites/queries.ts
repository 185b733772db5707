// The statements that a list sends, replayed against the fastest of several written by hand. It times
// SQL alone.

import { openApp } from '@/bin/installation';
import { readEnvironment } from '@/lib/runtime/environment';
import { CASES, createMusic } from '../queries/cases';
import { compare } from '../queries/compare';
import type { Comparison, Suite } from '../suite';

export default {
  async run({ keelson, rows, pace }): Promise<Comparison[]> {
    await createMusic(keelson.sql, rows);
    await using cleanup = new AsyncDisposableStack();
    const variables = { ...keelson.variables, DATABASE_URL: await keelson.cli('db', 'url') };
    const app = await openApp(readEnvironment(variables), cleanup);
    const comparisons: Comparison[] = [];
    for (const one of CASES) comparisons.push(await compare(app, one, pace));
    await keelson.sql`drop table track_tags, tracks, albums, artists, tags, labels`;
    return comparisons;
  },
} satisfies Suite;
