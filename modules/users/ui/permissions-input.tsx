'use client';

import type { ReactNode } from 'react';
import { t } from '@/lib/shared';
import { Alert } from '@/lib/ui/alert';
import { Button } from '@/lib/ui/button';
import type { InputProps } from '@/lib/ui/form/input-props';
import { Pending } from '@/lib/ui/pending';
import { useHasTab } from '@/lib/ui/shell/use-has-tab';
import { useRead } from '@/lib/ui/use-read';
import { applyChange, type Change } from '../permissions/tree';
import { PermissionGrid } from './permission-grid';

/** The `permissions` field of a role's form. */
export default function PermissionsInput(props: InputProps): ReactNode {
  const { control, value, values, readOnly, onChange } = props;
  const mayReadRoles = useHasTab('users.roles');
  const matrix = useRead('users.matrix', mayReadRoles ? {} : null, { live: ['access'] });
  // Someone who may only create roles chooses among the keys that they hold.
  const own = useRead('users.ownKeys.permissions', mayReadRoles ? null : {});
  const error = matrix.error ?? own.error;
  const permissions = matrix.data?.permissions ?? own.data;
  if (!permissions) return <Pending error={error} className="h-96" />;

  const keys = Array.isArray(value) ? value.map(String) : [];
  const stored = matrix.data?.roles.find(({ id }) => id === values.id);
  const lock = stored?.lock ?? (readOnly ? t('You may not change this.') : undefined);
  const role = { id: '', name: '', holdsAll: false, ...stored, keys, lock };
  const dormant = keys.filter((key) => !permissions.some((known) => known.key === key));
  const change = (asked: Change): void => onChange(applyChange(keys, asked));
  const removeDormant = (
    <Button size="sm" onClick={() => change({ grant: [], revoke: dormant })}>
      {t('Remove')}
    </Button>
  );

  return (
    <fieldset aria-labelledby={`${control.id}-label`} className="flex min-w-0 flex-col gap-3">
      {lock && <Alert>{lock}</Alert>}
      <PermissionGrid
        permissions={permissions}
        roles={[role]}
        onChange={(_role, asked) => change(asked)}
      />
      {dormant.length > 0 && !lock && (
        <Alert action={removeDormant}>
          {t('This role also has permissions for things that are hidden or gone: {permissions}.', {
            permissions: dormant.join(', '),
          })}
        </Alert>
      )}
    </fieldset>
  );
}
