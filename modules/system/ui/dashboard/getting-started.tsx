'use client';

import { ChevronRight, Circle, CircleCheck } from 'lucide-react';
import Link from 'next/link';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { t } from '@/lib/shared';
import { Button } from '@/lib/ui/button';
import { callApi } from '@/lib/ui/call';
import { Card } from '@/lib/ui/card';
import { toast } from '@/lib/ui/toast';
import type { Step } from '../../outputs';

export function GettingStarted({ steps }: { steps: Step[] }): ReactNode {
  const router = useRouter();
  const done = steps.filter(({ isDone }) => isDone);

  function hide(): void {
    callApi('system.hideFirstSteps').then(() => router.refresh(), toast.error);
  }

  return (
    <Card
      flush
      title={t('Getting started')}
      description={t('{count} of {total} done', { count: done.length, total: steps.length })}
      className="col-span-full overflow-hidden"
      actions={
        <Button size="sm" variant="ghost" onClick={hide}>
          {t('Hide')}
        </Button>
      }
    >
      <ol className="mt-1 divide-y border-t">
        {steps.map((step) => (
          <li key={step.title}>
            <StepLink step={step} />
          </li>
        ))}
      </ol>
    </Card>
  );
}

function StepLink({ step: { title, description, href, isDone } }: { step: Step }): ReactNode {
  return (
    <Link
      href={href}
      prefetch={false}
      className="flex items-center gap-3 px-4 py-2.5 -outline-offset-2 hover:bg-canvas"
    >
      {isDone ? (
        <CircleCheck role="img" aria-label={t('Done:')} className="size-4 shrink-0 text-success" />
      ) : (
        <Circle className="size-4 shrink-0 text-muted/60" />
      )}
      <span className="flex grow flex-wrap gap-x-3">
        <span className={isDone ? 'text-muted line-through' : 'font-medium'}>{title}</span>
        {!isDone && <span className="text-muted max-sm:w-full">{description}</span>}
      </span>
      <ChevronRight className="size-4 shrink-0 text-muted rtl:-scale-x-100" />
    </Link>
  );
}
