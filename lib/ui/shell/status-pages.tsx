'use client';

import { TriangleAlert } from 'lucide-react';
import dynamic from 'next/dynamic';
import type { ReactNode } from 'react';
import { t } from '../../language/messages';
import { Button } from '../button';
import { EmptyState } from '../empty-state';

// Every page loads this file. Only the error page has to show when no more code can be fetched.
export const ForbiddenPage = dynamic(() =>
  import('./refusal-pages').then((file) => file.ForbiddenPage),
);
export const NotFoundPage = dynamic(() =>
  import('./refusal-pages').then((file) => file.NotFoundPage),
);
export const BusyPage = dynamic(() => import('./refusal-pages').then((file) => file.BusyPage));

export function ErrorPage({
  error,
  retry,
}: {
  error: { digest?: string };
  retry: () => void;
}): ReactNode {
  const description = error.digest
    ? t('This page could not be shown. The server’s log has the cause, under {reference}.', {
        reference: error.digest,
      })
    : t('This page could not be shown.');
  return (
    <EmptyState
      heading="h1"
      icon={<TriangleAlert />}
      title={t('Something went wrong')}
      description={description}
      action={<Button onClick={retry}>{t('Try again')}</Button>}
    />
  );
}
