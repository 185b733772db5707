'use client';

import { type ReactNode, useState } from 'react';
import { type FieldDescription, t, type Row as Values } from '@/lib/shared';
import { Badge } from '@/lib/ui/badge';
import { Button } from '@/lib/ui/button';
import { callApi } from '@/lib/ui/call';
import { Card } from '@/lib/ui/card';
import { CopyButton } from '@/lib/ui/copy-button';
import { textOf } from '@/lib/ui/json-values';
import { onDemand } from '@/lib/ui/on-demand';
import { rich } from '@/lib/ui/rich';
import { Time } from '@/lib/ui/time';
import type { AuthenticatorOffer, Factors, NewCodes } from '../../outputs';
import { withPasskeys } from '../passkeys';
import { LastUse, Row, Rows } from '../rows';
import { ABOUT_RECOVERY_CODES, AuthenticatorSecret, RecoveryCodes } from '../secrets';
import { ActionButton } from './action-button';
import { useChange } from './use-change';

const FormDialog = onDemand(() => import('@/lib/ui/form/form-dialog'));
const SecretDialog = onDemand(() => import('./secret-dialog'));

interface FactorsCardProps {
  factors: Factors;
  passkeyOrigin: string;
  forms: Record<'code' | 'passkey', FieldDescription[]>;
}

type Open = { offer?: AuthenticatorOffer; isNaming?: boolean } & NewCodes;

export function FactorsCard({ factors, passkeyOrigin, forms }: FactorsCardProps): ReactNode {
  const { required, authenticator, passkeys, recoveryCodesLeft } = factors;
  const { submit, press } = useChange();
  const [{ offer, isNaming, recoveryCodes }, open] = useState<Open>({});
  const close = (): void => open({});
  const removal = { confirmLabel: t('Remove'), destructive: true };

  async function addPasskey({ name }: Values): Promise<void> {
    const made = await withPasskeys(passkeyOrigin, async ({ startRegistration }) =>
      startRegistration({
        optionsJSON: await callApi('auth.own.offerPasskey'),
      }),
    );
    const credential = { ...made, response: { ...made.response } };
    open(await callApi('auth.own.addPasskey', { name: textOf(name), credential }));
  }

  async function addAuthenticator({ code }: Values, { token }: AuthenticatorOffer): Promise<void> {
    open(await callApi('auth.own.addAuthenticator', { code: textOf(code), token }));
  }

  function renewCodes(): Promise<void> {
    const question = {
      title: t('Make new recovery codes?'),
      description: t('The old ones stop working.'),
      confirmLabel: t('Make new codes'),
    };
    return press(async () => open(await callApi('auth.own.renewRecoveryCodes')), { question });
  }

  return (
    <Card
      flush
      title={t('Second factors')}
      description={t('Once you have one, every sign-in asks for it.')}
      actions={required && <Badge tone="accent">{t('Required by your role')}</Badge>}
    >
      <Rows>
        {authenticator ? (
          <Row
            title={t('Authenticator app')}
            detail={rich('Added {time}', { time: <Time value={authenticator.createdAt} /> })}
          >
            <ActionButton
              action="auth.own.removeAuthenticator"
              label={t('Remove the authenticator app')}
              question={{ ...removal, title: t('Remove the authenticator app?') }}
              success={t('Removed.')}
            >
              {t('Remove')}
            </ActionButton>
          </Row>
        ) : (
          <Row
            title={t('Authenticator app')}
            detail={t('Six-digit codes from an app on your phone.')}
          >
            <Button
              size="sm"
              onClick={() =>
                press(async () => open({ offer: await callApi('auth.own.offerAuthenticator') }))
              }
            >
              {t('Set up')}
            </Button>
          </Row>
        )}
        {passkeys.map(({ id, name, lastUsedAt }) => (
          <Row
            key={id}
            title={
              <>
                {name} <Badge>{t('Passkey')}</Badge>
              </>
            }
            detail={<LastUse at={lastUsedAt} />}
          >
            <ActionButton
              action="auth.own.removePasskey"
              input={{ id }}
              label={t('Remove {name}', { name })}
              question={{ ...removal, title: t('Remove {name}?', { name }) }}
              success={t('Removed.')}
            >
              {t('Remove')}
            </ActionButton>
          </Row>
        ))}
        <Row
          title={t('Passkeys')}
          detail={t('Sign in with your fingerprint, face or PIN, and no password.')}
        >
          <Button size="sm" onClick={() => open({ isNaming: true })}>
            {t('Add a passkey')}
          </Button>
        </Row>
        {(authenticator || passkeys.length > 0) && (
          <Row
            title={t('Recovery codes')}
            detail={t('{count, plural, one {# left} other {# left}}', { count: recoveryCodesLeft })}
          >
            <Button size="sm" onClick={renewCodes}>
              {t('Make new codes')}
            </Button>
          </Row>
        )}
      </Rows>

      {offer && (
        <FormDialog
          title={t('Set up an authenticator app')}
          description={t('Scan this with the app, and enter the code that it shows.')}
          lead={<AuthenticatorSecret {...offer} />}
          fields={forms.code}
          submitLabel={t('Add the app')}
          onSubmit={(values) => submit(() => addAuthenticator(values, offer), t('Added.'))}
          onClose={close}
        />
      )}
      {isNaming && (
        <FormDialog
          title={t('Add a passkey')}
          fields={forms.passkey}
          submitLabel={t('Continue')}
          onSubmit={(values) => submit(() => addPasskey(values), t('Added.'))}
          onClose={close}
        />
      )}
      {recoveryCodes && (
        <SecretDialog
          title={t('Save your recovery codes')}
          description={t(ABOUT_RECOVERY_CODES)}
          action={<CopyButton text={recoveryCodes.join('\n')} />}
          onClose={close}
        >
          <RecoveryCodes codes={recoveryCodes} />
        </SecretDialog>
      )}
    </Card>
  );
}
