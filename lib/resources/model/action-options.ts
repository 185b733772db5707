import type { z } from 'zod';
import type { Scope } from '../../access/scope';
import type { WriteContext } from '../../runtime/context';
import type { Condition, Row } from './description';
import type { At } from './inferred';

/** Something that can be done to one record, as a button and as `POST R/{id}/{action}`. */
export interface Action<Item = Row, Input = z.ZodObject, Output = z.ZodType, Label = string> {
  label?: Label;
  icon?: string;
  /** A question to ask first. */
  confirm?: Label;
  /** The button that answers it. The action's label by default. */
  confirmLabel?: Label;
  /** On the record screen it is a button, and not an entry of the menu. */
  button?: boolean;
  destructive?: boolean;
  /** The resource's `update` key by default. */
  permission?: string;
  /** Offered only on the records that meet this. It is no rule: `run` must still refuse the others. */
  visibleWhen?: Condition;
  /** Offered only to those who could make use of it. It is no rule either. */
  visibleTo?(scope: Scope): boolean;
  /** Offered on each row. True by default. */
  row?: boolean;
  /** Offered on a selection, where it runs once for each record. */
  bulk?: boolean;
  /** Offered on records in the trash, and not on the others. */
  inTrash?: boolean;
  /** `run` returns another record of this resource, such as a copy, and the admin opens it. */
  opensResult?: boolean;
  /** A lock to take before the record's own, for an action that changes other records too. */
  lock?: string;
  /** Its event type in the audit trail's feed, such as `order.refunded`. */
  event?: string;
  /**
   * Lets it be staged in a change set, as an update with these values. `run` is then not called, so a
   * hook must do its work, and ask for its permission, while `context.replay` is set.
   */
  stagedAs?(record: Item): Row;
  /** Shown as a form first. */
  input?: Input;
  /** What `run` returns. Leave it out when that is nothing or a record of this resource. */
  output?: Output;
  run(context: WriteContext, record: Item, input: z.output<Input>): Promise<z.output<Output>>;
}

/** Actions by name, each with the type of its own `input` and `output`. */
export type Actions<Item, Inputs, Declared = unknown, Label = string> = {
  [Name in keyof Inputs]: Action<Item, Inputs[Name], OutputOf<Declared, Name>, Label>;
};

type OutputOf<Declared, Name> = NoInfer<At<At<Declared, Name>, 'output'>> & z.ZodType;
