import type { ReactNode } from 'react';
import { callByName, type Layout, type PageProps, t } from '@/lib';
import type { SettingsForm } from '@/lib/extend';
import { PageHeader } from '@/lib/ui/page-header';
import { SettingsEditor } from '@/lib/ui/settings/settings-editor';
import { loadMailboxState } from '../bounces/mailbox';
import { EVENT_PROVIDERS } from '../events/providers/names';
import { BounceCard } from '../ui/bounce-card';
import { TestCard } from '../ui/test-card';
import { WebhookCard } from '../ui/webhook-card';

export default async function SettingsPage({ context }: PageProps): Promise<ReactNode> {
  const form = await callByName<SettingsForm>(context, 'emails.settings.describe');
  const { isOwner, account } = context.scope;
  const webhook = `${context.app.runtime.environment.appUrl}/api/v1/emails/sns`;
  return (
    <>
      <PageHeader
        title={t('Emails')}
        description={isOwner ? undefined : t('Only an Owner can change how mail is sent.')}
      />
      <div className="flex flex-col gap-4 xl:flex-row-reverse xl:items-start xl:justify-end">
        <div className="flex max-w-2xl flex-col gap-4 empty:hidden xl:sticky xl:top-16 xl:w-80 xl:shrink-0">
          {isOwner && <TestCard to={account?.email ?? ''} />}
          <WebhookCard />
          {isOwner && <BounceCard initial={await loadMailboxState(context)} />}
        </div>
        <div className="min-w-0 max-w-2xl grow">
          <SettingsEditor module="emails" initial={{ data: form }} layout={layoutWith(webhook)} />
        </div>
      </div>
    </>
  );
}

function layoutWith(webhook: string): Layout[] {
  const pair = (...children: string[]): Layout => ({ columns: 2, children });
  return [
    {
      section: t('Sending', undefined, 'settings'),
      children: [
        pair('fromName', 'fromAddress'),
        'transport',
        'smtpSignIn',
        pair('smtpHost', 'smtpPort'),
        pair('smtpUser', 'smtpPassword'),
        'smtpTls',
        'smtpConnection',
        pair('smtpGreeting', 'bulkConnections'),
      ],
    },
    {
      section: t('Events from your provider'),
      help: t(
        'If mail goes through one of these, its webhook reports deliveries, bounces and spam reports. Save to see the address to give it.',
      ),
      children: ['eventProvider', ...EVENT_PROVIDERS.map((key) => `${key}Secret`)],
    },
    {
      section: t('Bounces'),
      help: t(
        'Name the mailbox that bounces and spam reports arrive in. Nothing in it is changed or deleted.',
      ),
      children: [
        'returnPath',
        pair('imapHost', 'imapPort'),
        pair('imapUser', 'imapPassword'),
        'imapFolder',
      ],
    },
    {
      section: t('Amazon SES'),
      help: t('SES reports what became of each message by an SQS queue, or by SNS to {address}.', {
        address: webhook,
      }),
      children: [
        pair('awsRegion', 'configurationSet'),
        pair('awsAccessKeyId', 'awsSecretAccessKey'),
        'awsConnection',
        'awsMachineRole',
        'snsTopicArns',
        pair('sqsQueueUrl', 'sesEndpoint'),
      ],
    },
    {
      section: 'DKIM',
      help: t('Mail is signed once all three are set.'),
      children: [pair('dkimDomain', 'dkimSelector'), 'dkimPrivateKey'],
    },
    { section: t('Tracking'), children: ['trackOpens', 'trackClicks'] },
    { section: t('The log'), children: ['keepBodies', pair('bodyDays', 'logDays'), 'archive'] },
  ];
}
