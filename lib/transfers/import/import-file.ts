import type { Scope } from '../../access/scope';
import { forbidden } from '../../errors/problem';
import { t } from '../../language/messages';
import { inSavepoint } from '../../operations/transaction';
import { mayDo } from '../../resources/access/access';
import { assertTakesDrafts, notStageable, seeingStaged } from '../../resources/access/change-sets';
import type { View } from '../../resources/access/view';
import type { Resource } from '../../resources/define/resource';
import { namesOf } from '../../resources/model/names';
import { takeNamedLocks } from '../../resources/write/named-locks';
import type { Progress } from '../../runs/run';
import type { WriteContext } from '../../runtime/context';
import { fillingsOf } from '../../slots/slots';
import { needsAnswers, questionsIn } from '../../spreadsheets/questions';
import type { Sheet } from '../../spreadsheets/sheet';
import { settledBatches } from '../../spreadsheets/values/columns';
import type { ImportChoices, ImportReport } from '../shared';
import { stepsOf } from './adapter';
import { afterImport } from './after-import';
import { corrected } from './corrections';
import { Importer } from './importer';
import { advanceSequences } from './keys';
import { openSheetFor } from './matching';
import { type Plan, planImport } from './plan';
import { readingAhead } from './read-ahead';
import { rememberMatching } from './remembered';
import { emptyReport, MOST_ERRORS, MOST_QUESTIONS, Tally } from './tally';

/** How one pass through a file ended. */
interface Pass {
  tally: Tally;
  report: ImportReport;
  /** It made something for rows that it then skipped, so another pass must do without them. */
  isToRepeat?: boolean;
}

/** Thrown to undo a pass that has a report to give all the same. */
class Undone extends Error {
  readonly pass: Pass;

  constructor(pass: Pass) {
    super('The import was undone.');
    this.pass = pass;
  }
}

export function mayImport(scope: Scope, resource: Resource): boolean {
  return mayDo(scope, resource, 'create') || mayDo(scope, resource, 'update');
}

export function assertMayImport({ context, resource }: View): void {
  if (mayImport(context.scope, resource)) return;
  throw forbidden(t('You may neither create nor update {plural}.', namesOf(resource).inSentence));
}

/** What an adapter writes past the resources could not be held back. */
export function assertImportCanBeStaged(resource: Resource): void {
  assertTakesDrafts(resource);
  if (!resource.import.adapt || resource.import.canBeStaged) return;
  throw notStageable(t('An import of {plural} cannot be staged.', namesOf(resource).inSentence));
}

/**
 * Imports a CSV, TSV or XLSX file within the caller's transaction. A dry run does the same work and
 * undoes it, so what it reports has passed the hooks and the constraints too.
 */
export async function importFile(
  view: View<WriteContext>,
  path: string,
  choices: ImportChoices,
  progress?: Progress,
): Promise<ImportReport> {
  assertMayImport(view);
  try {
    const sheet = await openSheetFor(view, path, choices);
    const { report } = await importSheet(view, sheet, choices, progress).finally(sheet.close);
    if (Object.keys(choices.map ?? {}).length > 0) {
      await rememberMatching(view, sheet, choices.map, report.key);
    }
    return report;
  } catch (error) {
    const questions = questionsIn(error);
    if (questions) return { ...emptyReport(), complete: false, questions };
    throw error;
  }
}

async function importSheet(
  view: View<WriteContext>,
  original: Sheet,
  choices: ImportChoices,
  progress?: Progress,
): Promise<Pass> {
  const sheet = corrected(original, choices.corrections);
  let pass: Pass | undefined;
  do {
    const earlier = pass?.tally;
    pass = await inSavepoint(view.context, (context) =>
      runPass({ ...view, context }, sheet, choices, { earlier, progress }),
    ).catch((error) => {
      if (error instanceof Undone) return error.pass;
      throw error;
    });
  } while (pass.isToRepeat);
  return pass;
}

async function runPass(
  view: View<WriteContext>,
  sheet: Sheet,
  choices: ImportChoices,
  { earlier, progress }: { earlier?: Tally; progress?: Progress },
): Promise<Pass> {
  const plan = await planImport({ ...view, context: seeingStaged(view.context) }, sheet, choices);
  const tally = new Tally(view, plan, earlier);
  const complete = await takeRows(view, sheet, plan, tally, choices, progress);
  const pass = { tally, report: { ...(await tally.finish()), complete } };
  if (pass.report.refused > 0 && !choices.skipInvalid) throw new Undone(pass);
  if (tally.hasLeftovers && !choices.dryRun) throw new Undone({ ...pass, isToRepeat: true });
  // A deferred constraint would otherwise pass the dry run and fail the import.
  await view.context.sql`set constraints all immediate`;
  if (choices.dryRun) throw new Undone(pass);
  await advanceSequences(
    view,
    plan.columns.map(({ field }) => field),
  );
  for (const { value: hear } of fillingsOf(view.context.app, afterImport)) {
    await hear(view.context, view.resource);
  }
  return { ...pass, report: { ...pass.report, written: true } };
}

/** Tells whether it reached the end of the file, and throws the questions that came up. */
async function takeRows(
  view: View<WriteContext>,
  sheet: Sheet,
  plan: Plan,
  tally: Tally,
  { skipInvalid }: ImportChoices,
  progress?: Progress,
): Promise<boolean> {
  const { report } = tally;
  const steps = await stepsOf(view, plan, (question) => tally.ask(question));
  if (report.questions.length > 0) throw needsAnswers(report.questions);
  const fields = [...plan.columns.map(({ field }) => field.name), ...Object.keys(plan.set)];
  await takeNamedLocks(view, fields);
  const importer = new Importer(view, plan, steps, tally);
  const batches = settledBatches(
    sheet,
    plan.columns.map(({ column }) => column),
  );

  let done = 0;
  let complete = true;
  for await (const { item: rows, isLast } of readingAhead(batches)) {
    await progress?.(done, sheet.estimatedRows);
    await importer.take(rows, isLast);
    done += rows.length;
    complete = isLast || skipInvalid || report.refused < MOST_ERRORS;
    if (!complete || report.questions.length === MOST_QUESTIONS) break;
  }
  if (report.questions.length > 0) throw needsAnswers(report.questions);
  return complete;
}
