import type { App, Poller } from '@/lib';
import { perform } from '@/lib/jobs/perform';
import { systemContext } from '@/lib/runtime/context';

/** One round of a poller, as a worker would run it. */
export async function pollOnce(
  app: App,
  name: string,
  stopping = new AbortController().signal,
): ReturnType<Poller['poll']> {
  const poller = app.registry.modules
    .flatMap(({ pollers = [] }) => pollers)
    .find((candidate) => candidate.name === name);
  if (!poller) throw new Error(`There is no poller ${name}.`);
  return poller.poll(systemContext(app, 'job'), stopping);
}

export async function pollUntilIdle(app: App, name: string): Promise<void> {
  while ((await pollOnce(app, name)) === 'again');
}

/** Runs a job as its schedule would. */
export async function runScheduled(app: App, name: string): Promise<void> {
  const job = app.registry.jobs.find((candidate) => candidate.name === name);
  if (!job) throw new Error(`There is no job ${name}.`);
  await perform(app, job, null);
}
