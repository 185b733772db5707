import { Workflow } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { ChosenStates } from '@/lib/extend';
import { type Row, rowIn, t } from '@/lib/shared';
import { Button } from '@/lib/ui/button';
import { callResource } from '@/lib/ui/call-resource';
import { useSaveFirst } from '@/lib/ui/form/unsaved';
import { onDemand } from '@/lib/ui/on-demand';
import type { RecordSlotProps } from '@/lib/ui/resource/record/slots';
import type { definitions } from '../../definitions/definitions';
import { hasOneChoice } from '../../shared';

const StatesDialog = onDemand(() => import('@/lib/ui/resource/states/states-dialog'));

export function StatesButton({
  resource,
  id,
  record,
  refresh,
}: RecordSlotProps<typeof definitions>): ReactNode {
  const saveFirst = useSaveFirst();
  const [isOpen, setOpen] = useState(false);
  const fields = record.fields.filter(hasOneChoice).map((field) => ({
    name: field.key,
    label: field.label,
    choices: field.options?.map((value) => ({ value, label: value })) ?? [],
  }));

  async function save(states: ChosenStates | null): Promise<void> {
    await callResource(resource.name, 'update', { id, values: { settings: { states } as Row } });
    refresh();
  }

  return (
    <>
      <Button onClick={async () => setOpen(await saveFirst())}>
        <Workflow /> {t('States')}
      </Button>
      {isOpen && (
        <StatesDialog
          plural={record.displayNamePlural}
          fields={fields}
          stored={rowIn(record.settings).states as ChosenStates | undefined}
          roles={{ resource: 'users.roles', field: 'id' }}
          onSave={save}
          onClose={() => setOpen(false)}
        />
      )}
    </>
  );
}
