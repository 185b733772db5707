'use client';

import { type ReactNode, useState } from 'react';
import { type FieldDescription, t } from '@/lib/shared';
import { Badge } from '@/lib/ui/badge';
import { Button } from '@/lib/ui/button';
import { callApi } from '@/lib/ui/call';
import { Card } from '@/lib/ui/card';
import { CodeBlock } from '@/lib/ui/code-block';
import { onDemand } from '@/lib/ui/on-demand';
import { rich } from '@/lib/ui/rich';
import { Time } from '@/lib/ui/time';
import type { NewKey, OwnKey } from '@/modules/users';
import { KeyPermissions } from '@/modules/users/ui';
import { LastUse, Row, Rows } from '../rows';
import { useChange } from './use-change';

const FormDialog = onDemand(() => import('@/lib/ui/form/form-dialog'));
const SecretDialog = onDemand(() => import('./secret-dialog'));

export type ListedKey = OwnKey & { isExpired: boolean };

export function KeysCard({
  keys,
  fields,
}: {
  keys: ListedKey[];
  fields: FieldDescription[];
}): ReactNode {
  const { submit, press } = useChange();
  const [draft, setDraft] = useState<Pick<OwnKey, 'permissions'>>();
  const [secret, setSecret] = useState<string>();

  async function issue(issuing: Promise<NewKey>): Promise<void> {
    setSecret((await issuing).key);
    setDraft(undefined);
  }

  function rotate({ id, name }: OwnKey): Promise<void> {
    const question = {
      title: t('Rotate {name}?', { name }),
      description: t('It gets a new secret, and the old one stops working at once.'),
      confirmLabel: t('Rotate'),
    };
    return press(() => issue(callApi('users.ownKeys.rotate', { id })), { question });
  }

  function remove({ id, name }: OwnKey): Promise<void> {
    const question = {
      title: t('Delete {name}?', { name }),
      description: t('Whatever uses it stops working at once.'),
      confirmLabel: t('Delete'),
      destructive: true,
    };
    return press(() => callApi('users.ownKeys.delete', { id }), {
      question,
      success: t('Deleted.'),
    });
  }

  return (
    <Card
      flush
      title={t('Your keys')}
      description={
        keys.length === 0 && t('You have none yet. Make one for each program that needs it.')
      }
      actions={
        <Button size="sm" variant="primary" onClick={() => setDraft({ permissions: null })}>
          {t('New key')}
        </Button>
      }
    >
      {keys.length > 0 && (
        <Rows>
          {keys.map((key) => (
            <Row key={key.id} title={<KeyTitle {...key} />} detail={<KeyDetail {...key} />}>
              <Button
                size="sm"
                aria-label={t('Rotate {name}', { name: key.name })}
                onClick={() => rotate(key)}
              >
                {t('Rotate')}
              </Button>
              <Button
                size="sm"
                aria-label={t('Delete {name}', { name: key.name })}
                onClick={() => remove(key)}
              >
                {t('Delete')}
              </Button>
            </Row>
          ))}
        </Rows>
      )}

      {draft && (
        <FormDialog
          title={t('New API key')}
          size="md"
          fields={fields}
          submitLabel={t('Create key')}
          onSubmit={(values) =>
            submit(() => issue(callApi('users.ownKeys.create', { name: '', ...values, ...draft })))
          }
          onClose={() => setDraft(undefined)}
        >
          <KeyPermissions
            value={draft.permissions}
            onChange={(permissions) => setDraft({ permissions })}
          />
        </FormDialog>
      )}
      {secret && (
        <SecretDialog
          title={t('Copy this now')}
          description={t(
            'It will not be shown again. Send it in the header Authorization: Bearer KEY.',
          )}
          onClose={() => setSecret(undefined)}
        >
          <CodeBlock code={secret} />
        </SecretDialog>
      )}
    </Card>
  );
}

function KeyTitle({ name, permissions, isExpired }: ListedKey): ReactNode {
  return (
    <>
      {name}
      {permissions && <Badge title={permissions.join(', ')}>{t('Narrowed')}</Badge>}
      {isExpired && <Badge tone="danger">{t('Expired')}</Badge>}
    </>
  );
}

function KeyDetail({ prefix, lastUsedAt, expiresAt, isExpired }: ListedKey): ReactNode {
  return (
    <>
      <code dir="ltr" className="font-mono text-xs">
        {prefix}…
      </code>{' '}
      · <LastUse at={lastUsedAt} />
      {expiresAt && !isExpired && (
        <> · {rich('Expires {time}', { time: <Time value={expiresAt} /> })}</>
      )}
    </>
  );
}
