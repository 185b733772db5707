import { useState } from 'react';
import type { FieldDescription, Json, Labels, Layout, Row } from '../../resources/description';
import { ApiError } from '../api';
import { isSameJson } from '../json-values';
import { messageOf } from '../toast';
import {
  changesIn,
  defaultsOf,
  type FormMode,
  isEditable,
  isFilledIn,
  isWithin,
  pick,
  shownFields,
  without,
} from './values';

/** Messages by a field's dotted path. */
export type Errors = Record<string, string>;

export interface FormOptions {
  fields: FieldDescription[];
  /** By default, every field in one column. */
  layout?: Layout[];
  /** What is stored, or what a new form starts with. It may change: what was typed stays on top. */
  values?: Row;
  /** Names for the values of pickers. Those that are missing are looked up. */
  labels?: Labels;
  mode?: FormMode;
  readOnly?: boolean;
  /**
   * Gets every value that can be edited, and those among them that were changed. What it throws is
   * shown, beside its field if it names one. Returning false keeps the changes as unsaved.
   */
  onSubmit: (values: Row, changes: Row) => unknown;
}

/** What a list of fields needs in order to show itself. A nested form makes one of its own. */
export interface FieldGroup {
  fields: FieldDescription[];
  values: Row;
  labels: Labels;
  errors: Errors;
  mode: FormMode;
  readOnly: boolean;
  /** `path` is the part of a nested value that was edited, which the problem is about. */
  change: (name: string, value: Json, problem?: string, path?: string) => void;
}

export interface FormState extends FieldGroup {
  layout: Layout[];
  changes: Row;
  isDirty: boolean;
  isSubmitting: boolean;
  /** What went wrong, where no field on show is to blame. */
  failure?: string;
  submit: (unfinished: Errors) => Promise<void>;
  discard: () => void;
}

export function useForm(options: FormOptions): FormState {
  const { mode = 'create', labels = {}, readOnly = false, onSubmit } = options;
  const [edits, setEdits] = useState<Row>({});
  // Text that an input cannot turn into a value. It blocks submitting.
  const [problems, setProblems] = useState<Errors>({});
  const [errors, setErrors] = useState<Errors>({});
  const [failure, setFailure] = useState<string>();
  const [isSubmitting, setSubmitting] = useState(false);

  const fields = options.fields.filter(
    (field) => isEditable(field, mode) || (mode === 'update' && field.readable),
  );
  const layout = options.layout ?? fields.map((field) => field.name);
  const stored = { ...(mode === 'create' ? defaultsOf(fields) : {}), ...options.values };
  const values = { ...stored, ...edits };
  const shown = shownFields(layout, fields, values);
  const editable = shown.filter((field) => isEditable(field, mode));
  const changes = changesIn(edits, stored, editable);
  const blocking = without(problems, (path) => !editable.some(({ name }) => isWithin(path, name)));

  function change(name: string, value: Json, problem?: string, path = name): void {
    setEdits((known) => {
      const isUndone = isSameJson(value, stored[name]);
      return isUndone ? without(known, (edited) => edited === name) : { ...known, [name]: value };
    });
    setProblems((known) =>
      problem ? { ...known, [path]: problem } : without(known, (other) => other === path),
    );
    setErrors((known) => without(known, (other) => other === name || isWithin(other, path)));
  }

  async function submit(unfinished: Errors): Promise<void> {
    const obstacles = { ...blocking, ...unfinished };
    setErrors(obstacles);
    setFailure(undefined);
    if (Object.keys(obstacles).length > 0) return;

    setSubmitting(true);
    try {
      if ((await onSubmit(valuesToSend(), changes)) === false) return;
      // What was typed while the answer was on its way stays.
      setEdits((known) => without(known, (name, value) => edits[name] === value));
    } catch (error) {
      show(error);
    } finally {
      setSubmitting(false);
    }
  }

  function valuesToSend(): Row {
    const hasValue = (field: FieldDescription): boolean =>
      field.readable || isFilledIn(values[field.name]);
    const kept = mode === 'create' ? pick(options.values ?? {}, fields) : {};
    return { ...kept, ...pick(values, editable.filter(hasValue)) };
  }

  function show(error: unknown): void {
    const named = error instanceof ApiError ? error.errors : [];
    const beside = named.filter(({ field: path }) =>
      shown.some(({ name, input }) => input !== 'hidden' && isWithin(path, name)),
    );
    setErrors(Object.fromEntries(beside.map(({ field, message }) => [field, message])));
    if (beside.length === 0 || beside.length < named.length) setFailure(messageOf(error));
  }

  function discard(): void {
    setEdits({});
    setProblems({});
    setErrors({});
    setFailure(undefined);
  }

  const isDirty = Object.keys({ ...changes, ...blocking }).length > 0;
  const group = { fields, values, labels, errors, mode, readOnly, change };
  return { ...group, layout, changes, isDirty, isSubmitting, failure, submit, discard };
}
