import type { SQL } from 'drizzle-orm';
import type { z } from 'zod';
import type { Context } from '../../runtime/context';
import type { Choice, Condition, InputKind, Json, Relation, Row } from './description';
import type { JsonKey } from './outputs';

/** How one field is labelled, checked, shown and guarded. */
export interface FieldOptions<Name extends string = string, Label = string> {
  label?: Label;
  help?: Label;
  placeholder?: Label;
  input?: InputKind;
  /** For a `money` input, which it implies: an ISO 4217 code, such as `EUR`. */
  currency?: string;
  /** Works out a number at each save and as it is typed: `quantity * price`, or `sum(lines.amount)`. */
  formula?: string;
  /** Copies a value from the record that a picker is set to, such as `itemId.price`. */
  fillFrom?: `${Name}.${string}`;
  rows?: number;
  /** The only values allowed. */
  choices?: (string | Choice<Label>)[];
  /** What its filter offers this caller in place of a text box. Other values stay valid. */
  suggest?(context: Context): Choice[] | Promise<Choice[]>;
  /** For a number: the least and the greatest that may be saved, or filtered by. */
  range?: [min: number, max: number];
  /** Used when a new record is given none. */
  default?: Json;
  /** True also refuses empty text. False lets a hook fill in a column that cannot be null. */
  required?: boolean;
  /** `afterCreate` lets it be set once. */
  readOnly?: boolean | 'afterCreate';
  visibleWhen?: Condition<Name>;
  /** Without this key, the field does not exist for the caller. */
  permission?: string;
  /** For a JSON column: checks the value, and shows it as a nested form, or an array as cards. */
  shape?: z.ZodObject | z.ZodArray;
  /** Offers another resource's records, for a field that has no foreign key, or marks a tree's parent. */
  relation?: Relation;
  /**
   * For a field that is worked out in SQL: the rows in which it is, or holds, one of these values,
   * spelled so that an index can find them. With no answer, the field itself is compared.
   */
  matching?(values: string[]): SQL | undefined;
  /** For a JSON object: any key of it can be filtered by, as `attributes.city`. The builder offers these. */
  keys?(context: Context): Promise<JsonKey[]>;
  /**
   * It holds a person's address, in lower case, or their account. A filter can then reach the records
   * of any resource that hold the same one, with `some` and `none`.
   */
  identifies?: 'address' | 'account';
  /** Sent only with a single record. For a value that is too big for a list. */
  recordOnly?: boolean;
  /** For a column that gathers the text of others: it is searched although it is not `readable`. */
  searchOnly?: boolean;
  /** Few rows have a value. If it is the only field searched, the others cost its index nothing. */
  sparse?: boolean;
  /** False leaves it out of a duplicate, which gets its default. */
  copied?: boolean;
  /** Set on the record by `afterCreate`, or returned by an action, and sent in that one answer. */
  shownOnce?: boolean;
  /** It may have another value in each language. The table needs `...translations`. */
  translated?: boolean;
  /** For a file field or rich text: anyone may open its files, in the records that meet this. */
  publicFiles?: boolean | Condition<Name>;
  /** Other headings that an imported file may have for it. */
  aliases?: string[];
  /** Client components, as files in the module's folder. `image` fills a gallery's card. */
  components?: { cell?: string; input?: string; image?: string };
  /** Whatever those components need to know about this field. */
  componentOptions?: Row;
}
