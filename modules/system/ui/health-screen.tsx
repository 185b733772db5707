'use client';

import Link from 'next/link';
import type { ReactNode } from 'react';
import type { CheckResult } from '@/lib/extend';
import { msg, t } from '@/lib/shared';
import { Alert } from '@/lib/ui/alert';
import { api } from '@/lib/ui/api';
import { Badge } from '@/lib/ui/badge';
import { Button } from '@/lib/ui/button';
import { Card } from '@/lib/ui/card';
import { PageHeader } from '@/lib/ui/page-header';
import { Skeleton } from '@/lib/ui/skeleton';
import { useAction } from '@/lib/ui/use-action';
import { useRead } from '@/lib/ui/use-read';

const LOOKS = {
  failure: { tone: 'danger', label: msg('Failing') },
  warning: { tone: 'warning', label: msg('Needs a look') },
  ok: { tone: 'success', label: msg('Working') },
} as const;

export function HealthScreen(): ReactNode {
  const { data, error, isValidating, mutate } = useRead('system.health', {});
  const worstFirst = Object.keys(LOOKS).flatMap((status) =>
    (data ?? []).filter((result) => result.status === status),
  );

  return (
    <div className="max-w-3xl">
      <PageHeader
        title={t('System health')}
        description={t('What this installation depends on, as this server sees it now.')}
        actions={
          <Button busy={isValidating} onClick={() => mutate()}>
            {t('Check again')}
          </Button>
        }
      />
      {error && (
        <Alert tone="danger" className="mb-4">
          {error.message}
        </Alert>
      )}
      {!data && !error && <Skeleton className="h-96" />}
      {data && (
        <Card flush>
          <ul aria-label={t('Checks')} className="divide-y">
            {worstFirst.map((result) => (
              <CheckRow key={result.id} result={result} onChanged={mutate} />
            ))}
          </ul>
        </Card>
      )}
    </div>
  );
}

interface CheckRowProps {
  result: CheckResult;
  onChanged: () => Promise<unknown>;
}

function CheckRow({ result, onChanged }: CheckRowProps): ReactNode {
  const { tone, label } = LOOKS[result.status];
  const remedy = result.status === 'ok' ? undefined : result.remedy;
  const { run, isBusy } = useAction();

  const apply = (path: string): Promise<void> => run(() => api.post(path, {}).then(onChanged));

  return (
    <li className="wrap-anywhere px-4 py-3">
      <div className="flex items-center justify-between gap-3">
        <h2 className="font-medium">{result.title}</h2>
        <Badge tone={tone}>{t(label)}</Badge>
      </div>
      <p className="text-muted">{result.detail}</p>
      {result.status !== 'ok' && (
        <p className="mt-1">
          {result.fix}{' '}
          {result.href && (
            <Link href={result.href} prefetch={false} className="link underline">
              {t('Go there')}
            </Link>
          )}
        </p>
      )}
      {remedy && (
        <Button size="sm" className="mt-2" busy={isBusy} onClick={() => apply(remedy.path)}>
          {remedy.label}
        </Button>
      )}
    </li>
  );
}
