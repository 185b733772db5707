// What moving a card to another column does, and who is offered it. No React here.

import { t } from '../../../language/messages';
import type {
  ActionDescription,
  FieldDescription,
  Json,
  RecordResult,
  ResourceDescription,
  Row,
} from '../../../resources/model/description';
import { flattened, valueIn } from '../../../resources/model/inner-fields';
import { holds } from '../../../resources/model/visible-when';
import { callResource } from '../../call-resource';
import { saveRecord } from '../record/save-record';
import { previewFor } from '../record/withheld';
import { holdsState, stepsFrom, takeStep } from '../states/steps';
import { keyOf, placeLabel } from './board-data';

/** As far as a list can tell. The server has the last word. */
export function mayMove(
  resource: ResourceDescription,
  field: FieldDescription,
  record: Row,
): boolean {
  if (holdsState(resource, field)) return stepsFrom(resource, valueIn(record, field)).length > 0;
  const when = resource.hide?.update;
  const isReadOnly = when === true || (when && holds(when, flattened(resource.fields, record)));
  return resource.can.update && field.editable === 'always' && !isReadOnly;
}

/** A transition, with the answers to its form. */
export interface Step {
  action: ActionDescription;
  input?: Row;
}

/** A list sends no ETags, so a card's record is read before it is saved. */
export function readCard(resource: ResourceDescription, id: string): Promise<RecordResult> {
  return callResource(resource.name, 'get', { id, preview: previewFor(resource) });
}

interface CardMove {
  id: string;
  from: Json;
  to: Json;
  step?: Step;
  /** The record as it was read when the card was picked up. */
  held?: RecordResult;
}

/** Saves a card's new value, or takes its step. It throws the reason if that is refused, or the card is no longer at `from`. */
export async function moveCard(
  resource: ResourceDescription,
  field: FieldDescription,
  { id, from, to, step, held }: CardMove,
): Promise<void> {
  // A colleague's change to any other field is no conflict.
  function changesOn({ data, labels }: RecordResult): Row {
    const stored = valueIn(data, field) ?? null;
    if (keyOf(stored) === keyOf(to)) return {};
    if (keyOf(stored) === keyOf(from)) return { [field.name]: to };
    const column = placeLabel(field, stored, labels);
    throw new Error(t('Someone else has just moved it to “{column}”.', { column }));
  }

  // A save's ETag shows up a record that has changed since. A step sends none.
  const canRely = held && !step && keyOf(valueIn(held.data, field) ?? null) === keyOf(from);
  const base = canRely ? held : await readCard(resource, id);
  const changes = changesOn(base);
  if (Object.keys(changes).length === 0) return;
  if (step) await takeStep(resource, id, step.action, step.input);
  else await saveRecord(resource, base, changes, async ({ theirs }) => changesOn(theirs));
}
