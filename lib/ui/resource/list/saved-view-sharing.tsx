import { type ReactNode, useState } from 'react';
import { t } from '../../../language/messages';
import type { SavedView } from '../../../resources/model/outputs';
import { Button } from '../../button';
import { callApi } from '../../call';
import OptionList from '../../options/option-list';
import { Skeleton } from '../../skeleton';
import { toast } from '../../toast';
import { useAction } from '../../use-action';
import { useRead } from '../../use-read';

interface SharingProps {
  view: SavedView;
  onDone: () => void;
}

export function SavedViewSharing({ view, onDone }: SharingProps): ReactNode {
  const { data: roles, error } = useRead('kernel.views.roles', {});
  const [chosen, setChosen] = useState(view.roleIds ?? []);
  const { run, isBusy } = useAction();
  const { id, name } = view;

  async function share(): Promise<void> {
    const roleIds = chosen.filter((one) => roles?.some((role) => role.id === one));
    await callApi('kernel.views.share', { id, roleIds });
    toast.success(
      roleIds.length > 0
        ? t('Shared the view {name}.', { name })
        : t('Only you see the view {name}.', { name }),
    );
    onDone();
  }

  function toggle(roleId: string): void {
    setChosen(
      chosen.includes(roleId) ? chosen.filter((one) => one !== roleId) : [...chosen, roleId],
    );
  }

  return (
    <>
      <div className="space-y-1 border-b p-3">
        <p className="wrap-anywhere font-semibold">{t('Share {name}', { name })}</p>
        <p className="text-muted">
          {error?.message ??
            t('Those in these roles get the view, and see in it only what they may read.')}
        </p>
      </div>
      {roles && (
        <OptionList
          field={{ choices: roles.map((role) => ({ value: role.id, label: role.name })) }}
          chosen={chosen}
          onPick={({ value }) => toggle(`${value}`)}
        />
      )}
      {!roles && !error && <Skeleton className="m-2 h-32" />}
      <div className="flex justify-end gap-2 border-t p-2">
        <Button onClick={onDone}>{t('Cancel')}</Button>
        <Button variant="primary" busy={isBusy} disabled={!roles} onClick={() => run(share)}>
          {t('Save')}
        </Button>
      </div>
    </>
  );
}
