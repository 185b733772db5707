import type { ComponentType, ReactNode } from 'react';
import type {
  Labels,
  RecordResult,
  ResourceDescription,
  Row,
} from '../../../resources/model/description';
import type { SlotName } from '../../../resources/model/record-slots';
import type { DraftOf, RecordOf } from '../../../resources/model/record-types';
import { NamedComponent } from '../../component-map';
import { Skeleton } from '../../skeleton';

/** What a component in a slot or a tab of the record screen receives. `RecordSlotProps<typeof posts>` has types. */
export interface RecordSlotProps<Of = unknown> {
  /** Without what `authorize` refuses for this record. */
  resource: ResourceDescription;
  id: string;
  /** As it is stored. It follows other people's changes. */
  record: RecordOf<Of>;
  labels: Labels;
  /** The form's changes, while it has any. */
  unsaved?: DraftOf<Of>;
  refresh: () => void;
}

/** What the `body` slot receives. The last three are for a body that has a form of its own. */
export interface RecordBodyProps<Of = unknown> extends RecordSlotProps<Of> {
  /** The standard form, to wrap or to leave out. */
  children: ReactNode;
  stored: RecordResult;
  onStored: (record: RecordResult) => void;
  onChange: (unsaved: Row) => void;
}

/** What the `preview` slot receives, also for a record that is still to be created. */
export interface PreviewProps<Of = unknown> {
  resource: ResourceDescription;
  /** What the form holds now. */
  values: DraftOf<Of>;
}

/** The ids of the components that fill a slot. */
export function componentsIn({ recordSlots = [] }: ResourceDescription, name: SlotName): string[] {
  return recordSlots.filter(({ slot }) => slot === name).map(({ component }) => component);
}

interface SlotProps {
  name: SlotName;
  props: RecordSlotProps | PreviewProps;
}

/** Loads and draws whatever fills a slot. */
export function Slot({ name, props }: SlotProps): ReactNode {
  return componentsIn(props.resource, name).map((id) => (
    <NamedComponent key={id} id={id} props={props} />
  ));
}

interface FormSlotProps<Props> {
  name: 'editForm' | 'createForm';
  standard: ComponentType<Props>;
  props: Props;
}

/** The first component that fills the slot, or else the standard form. */
export function FormSlot<Props extends { resource: ResourceDescription }>({
  name,
  standard: Standard,
  props,
}: FormSlotProps<Props>): ReactNode {
  const [id] = componentsIn(props.resource, name);
  if (id) return <NamedComponent id={id} props={props} fallback={<Skeleton className="h-48" />} />;
  return (
    <div className="max-w-3xl">
      <Standard {...props} />
    </div>
  );
}

/**
 * A form, with a column beside it for as long as that shows anything. `data-narrow` asks for a slim one.
 * `data-wide`, inside the form, moves the column below it on all but the widest screens.
 */
export function WithSide({ side, children }: { side: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="flex flex-col gap-6 max-2xl:has-[>:first-child_[data-wide]]:flex-col xl:flex-row">
      <div className="peer flex min-w-0 flex-1 flex-col gap-4">{children}</div>
      <div className="flex min-w-0 max-w-3xl flex-1 flex-col gap-4 empty:hidden max-2xl:peer-has-data-wide:w-auto! xl:has-[>[data-narrow]:only-child]:w-80 xl:has-[>[data-narrow]:only-child]:flex-none 2xl:has-[>[data-narrow]:only-child]:w-96">
        {side}
      </div>
    </div>
  );
}
