'use client';

import Link from 'next/link';
import { usePathname, useRouter, useSearchParams } from 'next/navigation';
import { type ReactNode, useId, useState } from 'react';
import { type ResourceDescription, type Row, recordId, t } from '@/lib/shared';
import { Alert } from '@/lib/ui/alert';
import { Button } from '@/lib/ui/button';
import { defaultsOf, isEditable, pick, shownFields } from '@/lib/ui/form/values';
import { Pending } from '@/lib/ui/pending';
import { CreateForm, type CreateFormProps } from '@/lib/ui/resource/record/create-form';
import { useConflict } from '@/lib/ui/resource/record/use-conflict';
import { readShown } from '@/lib/ui/resource/record/use-record';
import { useShell } from '@/lib/ui/shell/shell-context';
import { Time } from '@/lib/ui/time';
import { toast } from '@/lib/ui/toast';
import { useApi } from '@/lib/ui/use-api';
import { useRead } from '@/lib/ui/use-read';
import { DraftForm } from './draft-form';
import { useAutosave } from './use-autosave';
import { WithPage } from './with-page';

/** A new record has no page of its own yet, so its draft is edited where it was begun. */
export default function CreateFormWithDraft(props: CreateFormProps): ReactNode {
  const query = useSearchParams();
  const [setId, id] = [query.get('draft'), query.get('record')];
  // In a change set, a plain save is staged already.
  if (useShell().workingSet)
    return (
      <div className="max-w-3xl">
        <CreateForm {...props} />
      </div>
    );
  if (setId && id)
    return <SavedDraft key={setId} resource={props.resource} setId={setId} id={id} />;
  return <NewForm {...props} />;
}

function NewForm(props: CreateFormProps): ReactNode {
  const { resource, values } = props;
  const { fields, layout } = resource;
  const router = useRouter();
  const path = usePathname();
  const [changes, setChanges] = useState<Row>({});
  const [ask, conflictDialog] = useConflict();
  const start = { ...defaultsOf(fields), ...values };
  const inputs = shownFields(layout, fields, { ...start, ...changes }).filter((field) =>
    isEditable(field, 'create'),
  );
  const shown = { data: { ...values, ...pick(start, inputs) }, labels: {}, etag: '' };
  const mayStage = Boolean(resource.drafts?.can.create);
  const { writer, footer, ahead, ownId } = useAutosave(
    { resource, shown, changes, isNew: true },
    () => mayStage,
  );
  const savesLive = resource.can.create;

  const submit: CreateFormProps['onSubmit'] = async ({ button, save }) => {
    if (!button && savesLive) return void (await writer.saveLive(() => save().then(() => shown)));
    const draft = await writer.saveDraft(ask);
    if (!draft) throw new Error(t('It was not saved.'));
    toast.success(t('Saved as a draft.'));
    router.replace(draftPage(path, draft.setId, recordId(resource.key, draft.record.data)));
  };
  const buttons = savesLive && mayStage && (
    <Button type="submit" value="draft">
      {t('Save as draft')}
    </Button>
  );

  return (
    <WithPage resource={resource} draft={ahead}>
      {mayStage && <EarlierDrafts resource={resource} except={ownId} />}
      <CreateForm
        {...props}
        resource={{ ...resource, can: { ...resource.can, create: savesLive || mayStage } }}
        onChange={(typed) => {
          setChanges(typed);
          props.onChange?.(typed);
        }}
        onSubmit={submit}
        footer={{ ...footer, buttons, ...(!savesLive && { submitLabel: t('Save as draft') }) }}
      />
      {conflictDialog}
    </WithPage>
  );
}

function EarlierDrafts({
  resource,
  except,
}: {
  resource: ResourceDescription;
  except?: string;
}): ReactNode {
  const path = usePathname();
  const { data = [] } = useRead('drafts.listNewDrafts', { resource: resource.name });
  const drafts = data.filter(({ id }) => id !== except);
  if (drafts.length === 0) return null;
  return (
    <Alert tone="accent" title={t('Continue a draft that has not been published')}>
      <ul className="mt-1 space-y-0.5">
        {drafts.map(({ id, recordId: record, label, updatedAt }) => (
          <li key={id} className="flex flex-wrap justify-between gap-x-4">
            <Link
              href={draftPage(path, id, record)}
              prefetch={false}
              className="underline"
              dir="auto"
            >
              {label}
            </Link>
            <Time value={updatedAt} />
          </li>
        ))}
      </ul>
    </Alert>
  );
}

function SavedDraft({
  resource,
  setId,
  id,
}: {
  resource: ResourceDescription;
  setId: string;
  id: string;
}): ReactNode {
  const { data: record, error } = useApi(`draft ${useId()}`, {
    read: () => readShown(resource, id, setId),
  });
  if (error || !record) return <Pending error={error} />;
  return (
    <DraftForm resource={resource} record={record} ofNew={{ setId, record }} onStored={() => {}} />
  );
}

function draftPage(path: string, draft: string, record: string): string {
  return `${path}?${new URLSearchParams({ draft, record })}`;
}
