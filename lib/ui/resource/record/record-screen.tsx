'use client';

import dynamic from 'next/dynamic';
import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { t } from '../../../language/messages';
import { recordId } from '../../../resources/model/addresses';
import type { ResourceDescription, Row } from '../../../resources/model/description';
import { isInTrash } from '../../../resources/model/trash';
import { holds } from '../../../resources/model/visible-when';
import { Alert } from '../../alert';
import { Badge } from '../../badge';
import { NamedComponent } from '../../component-map';
import { recordPage } from '../paths';
import { useDescription } from '../use-description';
import { EditForm, GoneNotice } from './edit-form';
import { RecordHeader, useShownRecord } from './record-header';
import { RecordTabs } from './record-tabs';
import { componentsIn, FormSlot, type RecordSlotProps, Slot, WithSide } from './slots';
import { withoutRefused } from './use-record';

export { RecordParts } from './record-parts';

const StateBar = dynamic(() => import('../states/state-bar'));

/** A component that replaces the record screen receives these too. */
export interface RecordScreenProps {
  resource: ResourceDescription;
  id: string;
  /** A `RecordResult` as JSON text, which keeps long numbers whole. Read it with `parseExactJson`. */
  json: string;
}

/** The whole page of a record. */
export function RecordScreen({ resource: rendered, id, json }: RecordScreenProps): ReactNode {
  const router = useRouter();
  const described = useDescription(rendered).data?.data ?? rendered;
  const { record, error, refresh, replace } = useShownRecord({ resource: described, id, json });
  const [unsaved, setUnsaved] = useState<Row>();
  const { data, labels } = record;
  const resource = withoutRefused(described, record);
  const offered = withoutHidden(resource, data);
  const props: RecordSlotProps = { resource, id, record: data, labels, unsaved, refresh };

  function onChange(changes: Row): void {
    setUnsaved(Object.keys(changes).length > 0 ? changes : undefined);
  }

  function followKey(saved: Row): void {
    const hasMoved = recordId(resource.key, saved) !== recordId(resource.key, data);
    if (hasMoved) router.replace(recordPage(resource, saved));
  }

  const editing = { onStored: replace, onChange };
  // Each body gets the one before it as its children, and the first gets the form.
  const body = componentsIn(resource, 'body').reduce(
    (children, file) => (
      <NamedComponent id={file} props={{ ...props, ...editing, stored: record, children }} />
    ),
    <FormSlot
      name="editForm"
      standard={EditForm}
      props={{ resource: offered, record, onSaved: followKey, ...editing }}
    />,
  );
  const side = (
    <>
      <Slot name="side" props={props} />
      <Slot name="preview" props={{ resource, values: { ...data, ...unsaved } }} />
    </>
  );

  return (
    <>
      <RecordHeader
        resource={offered}
        record={data}
        labels={labels}
        onChanged={refresh}
        description={
          <span className="wrap-anywhere flex flex-wrap items-center gap-x-2">
            <Slot name="subtitle" props={props} />
          </span>
        }
      >
        {isInTrash(resource, data) && <Badge tone="danger">{t('In the trash')}</Badge>}
        {!offered.can.update && !offered.drafts?.can.update && mayHaveForm(resource) && (
          <Badge>{t('Read-only')}</Badge>
        )}
        <Slot name="buttons" props={props} />
      </RecordHeader>
      {described.states && (
        <StateBar
          {...{ id, record }}
          resource={described}
          states={described.states}
          onChanged={refresh}
        />
      )}
      <div className="mb-6 flex max-w-3xl flex-col gap-2 empty:hidden">
        {error?.status === 404 && <GoneNotice resource={resource} />}
        {record.reasons?.update && <Alert>{record.reasons.update}</Alert>}
        <Slot name="notices" props={props} />
      </div>
      <RecordTabs {...props}>
        <WithSide side={side}>{body}</WithSide>
      </RecordTabs>
    </>
  );
}

function withoutHidden(resource: ResourceDescription, record: Row): ResourceDescription {
  const { can, drafts, hide, states } = resource;
  // Transitions have a bar of their own.
  const elsewhere = [
    ...(hide?.actions ?? []),
    ...(states?.transitions ?? []).map(({ name }) => name),
  ];
  const isOffered = (
    verb: 'update' | 'delete',
    rights: Record<typeof verb, boolean> = can,
  ): boolean => {
    const when = hide?.[verb];
    return rights[verb] && when !== true && !(when && holds(when, record));
  };
  return {
    ...resource,
    can: { ...can, update: isOffered('update'), delete: isOffered('delete') },
    drafts: drafts && {
      ...drafts,
      can: { ...drafts.can, update: isOffered('update', drafts.can) },
    },
    actions: resource.actions.filter(({ name }) => !elsewhere.includes(name)),
  };
}

/** A body of its own, for a record that nobody can edit, is no form to call read-only. */
function mayHaveForm(resource: ResourceDescription): boolean {
  const isEditable = resource.fields.some(({ editable }) => editable !== 'never');
  return isEditable || componentsIn(resource, 'body').length === 0;
}
