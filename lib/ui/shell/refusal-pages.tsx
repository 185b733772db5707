'use client';

import { FileQuestionMark, Hourglass, Lock } from 'lucide-react';
import { type ReactNode, use } from 'react';
import { t } from '../../language/messages';
import { Button, ButtonLink } from '../button';
import { EmptyState } from '../empty-state';
import { ShellContext } from './shell-context';
import { firstHref } from './trail';

export function ForbiddenPage(): ReactNode {
  return (
    <EmptyState
      heading="h1"
      icon={<Lock />}
      title={t('You don’t have access to this page')}
      description={t('Your roles don’t include it. An administrator can change that.')}
      action={<HomeLink />}
    />
  );
}

export function NotFoundPage(): ReactNode {
  return (
    <EmptyState
      heading="h1"
      icon={<FileQuestionMark />}
      title={t('Page not found')}
      description={t(
        'The address may be mistyped, or what was here has been deleted or switched off.',
      )}
      action={<HomeLink />}
    />
  );
}

export function BusyPage({ reason }: { reason: string }): ReactNode {
  return (
    <EmptyState
      heading="h1"
      icon={<Hourglass />}
      title={t('The database is busy')}
      description={reason}
      action={<Button onClick={() => location.reload()}>{t('Try again')}</Button>}
    />
  );
}

function HomeLink(): ReactNode {
  const navigation = use(ShellContext)?.navigation;
  const href = navigation && firstHref([...navigation.admin, ...navigation.account]);
  return href && <ButtonLink href={href}>{t('Go to the start')}</ButtonLink>;
}
