import type { Scope } from '../../access/scope';
import { forbidden } from '../../errors/problem';
import type { WriteContext } from '../../operations/context';
import { inSavepoint } from '../../operations/transaction';
import { mayDo } from '../../resources/access';
import type { Resource } from '../../resources/resource';
import type { View } from '../../resources/view';
import type { Progress } from '../../runs/run';
import { questionsIn } from '../../spreadsheets/questions';
import type { Sheet } from '../../spreadsheets/sheet';
import { settledBatches } from '../../spreadsheets/values/columns';
import type { ImportChoices, ImportReport } from '../views';
import { stepsOf } from './adapter';
import { Importer } from './importer';
import { advanceSequences } from './keys';
import { openSheetFor } from './matching';
import { planImport } from './plan';
import { readingAhead } from './read-ahead';
import { emptyReport, MOST_ERRORS, Tally } from './tally';

/** Thrown to undo an import that has a report to give all the same. */
class Undone extends Error {
  readonly report: ImportReport;

  constructor(report: ImportReport) {
    super('The import was undone.');
    this.report = report;
  }
}

export function mayImport(scope: Scope, resource: Resource): boolean {
  return mayDo(scope, resource, 'create') || mayDo(scope, resource, 'update');
}

export function assertMayImport({ context, resource }: View): void {
  if (mayImport(context.scope, resource)) return;
  throw forbidden(`You may neither create nor update ${resource.plural.toLowerCase()}.`);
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
    return await inSavepoint(view.context, (context) =>
      importSheet({ ...view, context }, sheet, choices, progress),
    ).finally(sheet.close);
  } catch (error) {
    if (error instanceof Undone) return error.report;
    const questions = questionsIn(error);
    if (questions) return { ...emptyReport(), complete: false, questions };
    throw error;
  }
}

async function importSheet(
  view: View<WriteContext>,
  sheet: Sheet,
  choices: ImportChoices,
  progress?: Progress,
): Promise<ImportReport> {
  const plan = await planImport(view, sheet, choices);
  const tally = new Tally(view, plan);
  const importer = new Importer(view, plan, await stepsOf(view, plan), tally);
  const batches = settledBatches(
    sheet,
    plan.columns.map(({ column }) => column),
  );

  let done = 0;
  for await (const { item: rows, isLast } of readingAhead(batches)) {
    await progress?.(done, sheet.estimatedRows);
    await importer.take(rows, isLast);
    done += rows.length;
    if (!isLast && !choices.skipInvalid && tally.report.refused >= MOST_ERRORS) {
      throw new Undone({ ...(await tally.finish()), complete: false });
    }
  }

  const report = await tally.finish();
  if (report.refused > 0 && !choices.skipInvalid) throw new Undone(report);
  // A deferred constraint would otherwise pass the dry run and fail the import.
  await view.context.sql`set constraints all immediate`;
  if (choices.dryRun) throw new Undone(report);
  await advanceSequences(
    view,
    plan.columns.map(({ field }) => field),
  );
  return { ...report, written: true };
}
