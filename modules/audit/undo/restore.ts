import { z } from 'zod';
import {
  callByName,
  conflict,
  ERASED,
  namesOf,
  type Problem,
  type RecordResult,
  type Resource,
  type Row,
  t,
  write,
} from '@/lib';
import { assertMayRead, instantShape, readRecord, recordAnswer, viewOf } from '@/lib/extend';
import { valuesToRestore } from '../parts/restore';
import { findCurrent, versionAt } from '../trail/as-of';
import { bringBack } from './bring-back';
import { isUndoable } from './rights';

/** An ordinary update with the old values, so the resource's rules and hooks all apply. */
export function restoreOperation(resource: Resource) {
  return write(`${resource.name}.restoreVersion`, {
    permission: `${resource.name}.update`,
    summary: 'Give a record the values that it had at an earlier moment.',
    input: z.object({ id: z.coerce.string(), asOf: instantShape }),
    output: z.custom<Row>(),
    http: { schemas: recordAnswer(resource) },
    async run(context, { id, asOf }): Promise<Row> {
      assertMayRead(context.scope, resource);
      const view = await viewOf(context, resource);
      const { lens, own, parts, isErased } = await versionAt(view, id, asOf);
      if (!isUndoable(lens)) {
        throw conflict(
          'not_undoable',
          t('{plural} cannot be restored.', { plural: namesOf(resource).plural }),
        );
      }
      if (isErased) throw erased();
      if (!(await findCurrent(view, id))) await bringBack(context, lens, id, [...parts.keys()]);

      const current = await readRecord(view, id);
      const input = { id, values: valuesToRestore(view, own.data, parts, current.data) };
      // Its children have changes of their own.
      if (marksIn(input.values) > marksIn(current.data)) throw erased();
      return (await callByName<RecordResult>(context, `${resource.name}.update`, input)).data;
    },
  });
}

function marksIn(values: Row): number {
  return JSON.stringify(values).split(ERASED).length - 1;
}

function erased(): Problem {
  return conflict('erased', t('A person was erased from this version, so it cannot be restored.'));
}
