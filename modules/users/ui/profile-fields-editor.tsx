'use client';

import { type ReactNode, useState } from 'react';
import {
  FIELD_TYPES,
  type FieldDefinition,
  type FieldType,
  holdsIds,
  type Loss,
} from '@/lib/fields/definition';
import { API_ROOT } from '@/lib/resources/addresses';
import { ApiError, api, bodyOf, send } from '@/lib/ui/api';
import { Button } from '@/lib/ui/button';
import { draftsOf, editsOf } from '@/lib/ui/fields/drafts';
import { FieldBuilder } from '@/lib/ui/fields/field-builder';
import type { Errors } from '@/lib/ui/form/use-form';
import { errorsInside } from '@/lib/ui/form/values';
import { isSameJson } from '@/lib/ui/json-values';
import { onDemand } from '@/lib/ui/on-demand';
import { toast } from '@/lib/ui/toast';
import { useLeaveGuard } from '@/lib/ui/use-leave-guard';

const LossDialog = onDemand(() => import('@/lib/ui/fields/loss-dialog'));

const PATH = `${API_ROOT}/users/profile-fields`;
const TYPES = (Object.keys(FIELD_TYPES) as FieldType[]).filter((type) => !holdsIds({ type }));

export function ProfileFieldsEditor({ initial }: { initial: FieldDefinition[] }): ReactNode {
  const [stored, setStored] = useState(initial);
  const [drafts, setDrafts] = useState(() => draftsOf(initial));
  const [errors, setErrors] = useState<Errors>({});
  const [losses, setLosses] = useState<Loss[]>([]);
  const [isSaving, setSaving] = useState(false);
  const fields = editsOf(drafts);
  const isDirty = !isSameJson(fields, editsOf(draftsOf(stored)));
  useLeaveGuard(isDirty);

  async function save(acceptLoss: boolean): Promise<void> {
    setSaving(true);
    setErrors({});
    try {
      const lost = acceptLoss
        ? []
        : (await api.post<{ data: Loss[] }>(`${PATH}/preview`, { fields })).data;
      setLosses(lost);
      if (lost.length > 0) return;
      const { data } = await bodyOf<{ data: FieldDefinition[] }>(
        send('PUT', PATH, { fields, acceptLoss }),
      );
      setStored(data);
      setDrafts(draftsOf(data));
      toast.success('Saved the profile fields.');
    } catch (error) {
      const named = error instanceof ApiError ? error.errors : [];
      const beside = errorsInside(
        'fields',
        Object.fromEntries(named.map(({ field, message }) => [field, message])),
      );
      setErrors(beside);
      if (Object.keys(beside).length === 0) toast.error(error);
    } finally {
      setSaving(false);
    }
  }

  return (
    <div className="flex flex-col gap-4">
      <FieldBuilder drafts={drafts} onChange={setDrafts} types={TYPES} errors={errors} />
      <div className="sticky bottom-0 z-10 flex items-center justify-between border-t bg-surface py-3">
        <Button variant="primary" busy={isSaving} onClick={() => save(false)}>
          Save
        </Button>
        {isDirty && <span className="text-muted">Unsaved changes</span>}
      </div>

      {losses.length > 0 && (
        <LossDialog
          losses={losses}
          onAnswer={(isAccepted) => (isAccepted ? save(true) : setLosses([]))}
        />
      )}
    </div>
  );
}
