import { availableParallelism, cpus, loadavg } from 'node:os';
import { resolve } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { unlessInterrupted, watchForInterruption } from '@/bin/interruption';
import { ensureBuild } from '@/bin/start/build';
import { describeFailure, exit, say } from '@/bin/terminal';
import { Installation } from '@/e2e/support/installation';
import { loadSuites } from './load-suites';
import { raceThePeers } from './peers/peers';
import { report, reportWorst } from './report';
import { Stage, type Timing } from './stage';
import type { Comparison, Suite } from './suite';

type Options = Timing & { rows: number; runs: number; peers?: string | true };

const command = new Command('npm run bench --')
  .argument(
    '[suites...]',
    'names of files in bench/suites; all but busy, soak and waits by default',
  )
  .option('--rows <count>', 'rows in the large table', multipleOf(100_000), 1_000_000)
  .option('--passes <count>', 'measured passes, after one to warm up', multipleOf(1), 3)
  .option('--runs <count>', 'whole runs, of which the worst ratio is shown', multipleOf(1), 1)
  .option('--seconds <count>', 'length of a pass', multipleOf(1), 3)
  .option('--minutes <count>', 'length of the soak', multipleOf(1), 10)
  .option('--peers [folder]', 'race Payload and Directus instead; a folder keeps them installed')
  .parse();

try {
  await bench(watchForInterruption());
  await exit(0);
} catch (error) {
  say(describeFailure(error));
  await exit(1);
}

async function bench(interruption: AbortSignal): Promise<void> {
  const load = loadavg()[0]?.toFixed(1);
  const suites = await loadSuites(command.args);
  const { rows, runs, peers, ...pace } = command.opts<Options>();
  await using cleanup = new AsyncDisposableStack();
  cleanup.defer((await ensureBuild(interruption)).release);

  async function runOnce(): Promise<Comparison[]> {
    await using own = new AsyncDisposableStack();
    const keelson = await Installation.create();
    own.defer(() => keelson.remove());
    say('Starting Keelson and the bare server…');
    const stage = await Stage.open(keelson, rows, pace);
    return await unlessInterrupted(
      interruption,
      peers
        ? raceThePeers(stage, peers === true ? undefined : resolve(peers))
        : runSuites(stage, suites),
    );
  }

  const found: Comparison[][] = [];
  while (found.length < runs) found.push(await runOnce());
  const figures = runs > 1 ? reportWorst(found) : report(found.flat());
  const machine = `${availableParallelism()} × ${cpus()[0]?.model}, load ${load} before the run`;
  console.log(`${rows.toLocaleString('en')} rows; ${machine}\n\n${figures}`);
}

async function runSuites(stage: Stage, suites: Map<string, Suite>): Promise<Comparison[]> {
  const comparisons = [];
  for (const [name, suite] of suites) {
    say(`Running ${name}…`);
    const found = await suite.run(stage);
    // Shown now too, so that a later suite's failure does not take these figures with it.
    if (suites.size > 1) say(report(found));
    comparisons.push(...found);
  }
  return comparisons;
}

function multipleOf(step: number): (text: string) => number {
  return (text) => {
    if (Number(text) > 0 && Number(text) % step === 0) return Number(text);
    throw new InvalidArgumentError(`It must be a positive multiple of ${step}.`);
  };
}
