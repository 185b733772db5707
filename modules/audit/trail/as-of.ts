// A record as it was. There is no baseline copy, so it is worked out backwards from later changes.

import { isProblem, type Labels, namesOf, notFound, Problem, type RecordResult, t } from '@/lib';
import { only, readRecord, type TextRow, type View } from '@/lib/extend';
import { currentImage, type Image, textIn } from '../parts/members';
import { loadParts } from '../parts/parts';
import { type PastParts, partsAsOf, presentParts } from '../parts/past';
import { namerFor } from './labels';
import { type Lens, lensFor, shownColumns } from './lens';
import { isBefore, type Neighbour, neighbourOf, wasTruncated } from './neighbours';
import { addLabels, toRow, withMarks } from './present';
import { rowBeforeOf } from './stored';

interface PastRecord {
  /** The fields of its own row. */
  own: RecordResult;
  /** Missing if the row has not changed since. */
  image?: Image;
  isErased?: boolean;
}

/** It has the stored fields whose values the trail keeps, its links and its children. */
export async function recordAsOf(view: View, id: string, instant: string): Promise<RecordResult> {
  const { own, parts } = await versionAt(view, id, instant);
  const labels = { ...own.labels };
  return { ...own, data: { ...own.data, ...(await presentParts(parts, labels)) }, labels };
}

export async function versionAt(
  view: View,
  id: string,
  instant: string,
): Promise<{ lens: Lens; own: RecordResult; parts: PastParts; isErased?: boolean }> {
  const lens = await lensFor(view);
  if (lens?.table.state !== 'tracked') throw beforeHorizon(t('This table is not tracked.'));
  if (await isBefore(lens, instant)) {
    throw beforeHorizon(
      t('The trail of this table begins at {time}.', { time: lens.table.horizon }),
    );
  }
  const { own, image, isErased } = await rowAsOf(lens, id, instant);
  const parts = await loadParts(lens);
  const row = parts.length > 0 && (image ?? (await currentImage(lens, id, parts)));
  const [past = new Map()] = row
    ? await partsAsOf(parts, ({ referred }) => [textIn(lens, row, referred)], instant)
    : [];
  return { lens, own, parts: past, isErased };
}

async function rowAsOf(lens: Lens, id: string, instant: string): Promise<PastRecord> {
  const { view } = lens;
  // Read first: a change that commits meanwhile is then found below.
  const current = await findCurrent(view, id);
  const next = await neighbourOf(lens, id, instant, 'next');
  if (next?.holdsRow) return fromChange(lens, next, rowBeforeOf(next));
  if (!next && current) return { own: storedPartOf(lens, current) };

  // The row came later, or a truncate took it, or there is none.
  const previous = await neighbourOf(lens, id, instant, 'previous');
  if (!previous && next?.isVisible) {
    throw beforeHorizon(t('The trail has nothing of this record so early.'));
  }
  if (!previous?.isVisible) throw missing(view);
  if (!previous.holdsRow || (await wasTruncated(lens, previous.capturedAt, instant))) {
    throw new Problem(404, 'deleted_record', t('This record had been deleted by then.'));
  }
  return fromChange(lens, previous, previous.rowAfter);
}

export async function findCurrent(view: View, id: string): Promise<RecordResult | undefined> {
  return readRecord(view, id).catch((error) => {
    if (isProblem(error) && error.status === 404) return undefined;
    throw error;
  });
}

async function fromChange(lens: Lens, change: Neighbour, row: TextRow | null): Promise<PastRecord> {
  const layout = lens.table.layouts.find(({ id }) => id === change.layoutId);
  if (!change.isVisible || !layout || !row) throw missing(lens.view);
  const columns = shownColumns(lens, layout).filter(({ reveals }) => reveals === 'value');
  const labels: Labels = {};
  addLabels(labels, { columns, row }, await namerFor([{ lens, columns, row }]));
  const etag = `"${change.statementId}-${change.position}"`;
  const own = { data: toRow(columns, withMarks(change, row) ?? row), labels, etag };
  return { own, image: { layout, row }, isErased: change.erased !== null };
}

function storedPartOf(lens: Lens, current: RecordResult): RecordResult {
  const fields = shownColumns(lens, lens.table.current).flatMap(({ field, reveals }) =>
    field && reveals === 'value' ? field : [],
  );
  const apart = lens.view.fields.filter(({ storage }) => storage.load);
  const labels = Object.entries(current.labels).filter(
    ([path]) => !apart.some(({ name }) => path === name || path.startsWith(`${name}.`)),
  );
  return { ...current, data: only(fields, current.data), labels: Object.fromEntries(labels) };
}

function beforeHorizon(message: string): Problem {
  return new Problem(404, 'before_audit_horizon', message);
}

function missing({ resource }: View): Problem {
  return notFound(t('There is no such {singular}.', namesOf(resource).inSentence));
}
