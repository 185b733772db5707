import { notTenantAware, suitsTenant } from '../access/rules';
import { SYSTEM } from '../access/scope';
import type { App } from '../app/app';
import { withoutQuery } from '../db/failures';
import { englishMessage } from '../errors/problem';
import { withLanguage } from '../language/with-language';
import { scopeOfActor } from '../operations/caller';
import { parseInput } from '../operations/input';
import { createContext, logOf } from '../runtime/context';
import { loadLanguage } from '../runtime/languages';
import type { Envelope, Job } from './job';

/** Runs one stored job. What it throws is stored in the queue, so it holds a message and no more. */
export async function perform(
  app: App,
  job: Job,
  envelope: Envelope | null,
  id?: string,
  stopping: AbortSignal = new AbortController().signal,
): Promise<void> {
  const { payload = {}, actor, correlationId } = envelope ?? {};
  const scope = job.runAs === 'caller' && actor ? await scopeOfActor(app, actor) : SYSTEM;
  const context = createContext(app, {
    scope,
    source: 'job',
    correlationId,
    job: { id, name: job.name },
  });
  const { tag = 'en', locale } = job.language
    ? { tag: job.language, locale: undefined }
    : { ...envelope?.language };
  try {
    if (!suitsTenant(job, scope)) throw notTenantAware();
    await withLanguage(loadLanguage(app, tag, locale), () =>
      job.run(context, parseInput(job.payload, payload), stopping),
    );
  } catch (thrown) {
    logOf(context).error({ job: job.name, error: thrown }, 'A job failed');
    throw new Error(englishMessage(withoutQuery(thrown)));
  }
}
