'use client';

import type { ReactNode } from 'react';
import type { ResourceDescription, Row } from '../../resources/model/description';
import { Pending } from '../pending';
import { Described } from './described';
import { CreateForm } from './record/create-form';
import { EditForm } from './record/edit-form';
import { useRecord } from './record/use-record';

interface ResourceFormProps {
  /** A resource's name, such as `users.accounts`, or its description. */
  resource: string | ResourceDescription;
  /** The record to edit, as in its address. Without it, the form creates one. */
  id?: string;
  /** What a new record starts with. */
  values?: Row;
  onSaved?: (record: Row) => void;
}

/** A resource's form for any page. */
export function ResourceForm({ resource, id, values, onSaved }: ResourceFormProps): ReactNode {
  return (
    <Described resource={resource}>
      {(description) =>
        id === undefined ? (
          <CreateForm resource={description} values={values} onSaved={onSaved} />
        ) : (
          <StoredRecordForm key={id} resource={description} id={id} onSaved={onSaved} />
        )
      }
    </Described>
  );
}

function StoredRecordForm({
  resource,
  id,
  onSaved,
}: ResourceFormProps & { resource: ResourceDescription; id: string }): ReactNode {
  const { record, error, replace } = useRecord(resource, id);
  if (!record) return <Pending error={error} />;
  return (
    <EditForm
      resource={resource}
      record={record}
      error={error}
      onStored={replace}
      onSaved={onSaved}
    />
  );
}
