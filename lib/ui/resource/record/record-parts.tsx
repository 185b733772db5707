import { type ReactNode, use, useEffect } from 'react';
import type { ResourceDescription } from '../../../resources/model/description';
import type { SlotName } from '../../../resources/model/record-slots';
import { ComponentMapContext } from '../../component-map';
import { type LazyComponent, Suspense } from '../../lazy';
import { Messages } from '../../messages';

const NOT_ON_SCREEN: SlotName[] = ['createForm', 'selection'];

/** Draws nothing. It fetches the code and messages of the components that a record's screen opens with. */
export function RecordParts({ resource }: { resource: ResourceDescription }): ReactNode {
  const { screens, fields, recordSlots = [], recordTabs } = resource;
  const ids = [
    screens.record,
    ...fields.map((field) => field.components?.input),
    ...recordSlots.filter(({ slot }) => !NOT_ON_SCREEN.includes(slot)).map((one) => one.component),
    ...recordTabs.flatMap(({ first, component, badge }) => [first ? component : undefined, badge]),
  ].filter((id) => id !== undefined);
  return [...new Set(ids)].map((id) => <Preload key={id} id={id} />);
}

function Preload({ id }: { id: string }): ReactNode {
  const Part: LazyComponent<never> | undefined = use(ComponentMapContext)[id];
  // A failure is for the screen to show.
  useEffect(() => void Part?.preload?.().catch(() => {}), [Part]);
  return (
    <Suspense>
      <Messages part={id}>{null}</Messages>
    </Suspense>
  );
}
