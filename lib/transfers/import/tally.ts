import type { Change } from '../../bulk/batch';
import { nameOf } from '../../bulk/naming';
import type { FieldError, Problem } from '../../errors/problem';
import type { Json } from '../../resources/description';
import type { Field } from '../../resources/field';
import { listOptions } from '../../resources/options';
import { targetOf, type View, viewOf } from '../../resources/view';
import { cellText } from '../../spreadsheets/table';
import { shortened } from '../../ui/format';
import { labelOf } from '../labels';
import type { ImportReport, RowSample } from '../views';
import type { Draft } from './draft';
import type { Plan } from './plan';

export const MOST_ERRORS = 1_000;
const SAMPLES_OF_EACH = 10;

export function emptyReport(): ImportReport {
  const counts = { created: 0, updated: 0, unchanged: 0, refused: 0, dropped: 0 };
  return {
    written: false,
    complete: true,
    ...counts,
    key: [],
    ignoredColumns: [],
    errors: [],
    samples: [],
    questions: [],
  };
}

/** Keeps the report as rows are written and refused. */
export class Tally {
  readonly report: ImportReport;
  private readonly view: View;
  private readonly plan: Plan;
  /** Relations in the samples that no cell named: they were set for every row, or by an adapter. */
  private readonly unnamed: { field: Field; change: RowSample['changes'][number] }[] = [];

  constructor(view: View, plan: Plan) {
    this.view = view;
    this.plan = plan;
    this.report = {
      ...emptyReport(),
      key: plan.key.map(({ name }) => name),
      ignoredColumns: plan.ignored,
    };
  }

  refuse({ number }: Draft, errors: FieldError[]): void {
    this.report.refused += 1;
    for (const { field, message } of errors) {
      if (this.report.errors.length === MOST_ERRORS) return;
      this.report.errors.push({ row: number, column: this.columnOf(field), message });
    }
  }

  wrote(draft: Draft, change: Change): void {
    const outcome = change.stored ? 'updated' : 'created';
    this.report[outcome] += 1;
    if (this.report[outcome] <= SAMPLES_OF_EACH) {
      this.report.samples.push(this.sampleOf(draft, change));
    }
  }

  async finish(): Promise<ImportReport> {
    for (const { field, change } of this.unnamed) change.to = await this.labelFor(field, change.to);
    this.report.errors.sort((one, other) => one.row - other.row);
    this.report.samples.sort((one, other) => one.row - other.row);
    return this.report;
  }

  private async labelFor(field: Field, value: string): Promise<string> {
    const target = targetOf(this.view, field);
    if (!target) return value;
    const view = await viewOf(this.view.context, target.resource);
    const { data } = await listOptions(view, { field: target.field.name, values: value, limit: 1 });
    return data[0]?.label ?? value;
  }

  private columnOf(path: string): string | null {
    const isAbout = ({ name }: Field): boolean => path === name || path.startsWith(`${name}.`);
    const matched = this.plan.columns.find(({ field }) => isAbout(field));
    const declared =
      this.plan.headers[this.plan.destinations.findIndex((each) => each?.name === path)];
    return matched?.column.header ?? declared ?? this.view.fields.find(isAbout)?.label ?? null;
  }

  private sampleOf(draft: Draft, { values = {}, stored }: Change): RowSample {
    const changed = this.view.fields.filter(
      ({ name, readable, holdsFields }) =>
        readable && !holdsFields && values[name] !== undefined && (stored || values[name] !== null),
    );
    const changes = changed.map((field) => {
      const before = stored?.record[field.name];
      const change = {
        label: field.label,
        from: stored && (labelOf(stored.labels, field.name, before) ?? shown(field, before)),
        to: draft.labels?.[field.name] ?? shown(field, values[field.name]),
      };
      const isId = field.kind === 'uuid' && change.to === values[field.name];
      if (isId) this.unnamed.push({ field, change });
      return change;
    });
    const label = stored && nameOf(this.view, stored);
    return { row: draft.number, action: stored ? 'update' : 'create', label, changes };
  }
}

export function errorsOf({ errors, message }: Problem): FieldError[] {
  return errors.length > 0 ? errors : [{ field: '', message }];
}

function shown(field: Field, value: Json | undefined): string {
  if (typeof value === 'boolean' && field.kind === 'boolean') return value ? 'Yes' : 'No';
  const text =
    field.choices?.find((choice) => choice.value === value)?.label ?? cellText(value, field);
  return shortened(text, 80);
}
