import { type Context, createRecord } from '@/lib';
import { staysInMailbox } from '@/modules/emails';
import { invitations } from './invitations/invitations';
import { providers } from './providers/providers';

export async function demo(context: Context): Promise<void> {
  await createRecord(context, providers, {
    name: 'Google',
    slug: 'google-sample',
    kind: 'google',
    clientId: 'sample-client',
    clientSecret: 'sample-secret',
    enabled: false,
  });
  if (await staysInMailbox(context)) {
    await createRecord(context, invitations, { email: 'lena.fischer@example.com' });
  }
}
