import type { ReactNode } from 'react';
import { call, mayCall, type PageProps, t } from '@/lib';
import { EmptyState } from '@/lib/ui/empty-state';
import { PageHeader } from '@/lib/ui/page-header';
import { listFirstSteps } from '../dashboard/getting-started';
import { listWidgets } from '../dashboard/widgets';
import type { WidgetCard } from '../outputs';
import { GettingStarted } from '../ui/dashboard/getting-started';
import { WidgetFrame } from '../ui/dashboard/widget-frame';

export default async function DashboardPage({ context }: PageProps): Promise<ReactNode> {
  const [steps, widgets] = await Promise.all([
    mayCall(context.scope, listFirstSteps) ? call(context, listFirstSteps) : [],
    call(context, listWidgets),
  ]);
  const hasStepsLeft = steps.some(({ isDone }) => !isDone);
  const frameOf = (widget: WidgetCard): ReactNode => (
    <WidgetFrame key={widget.id} context={context} widget={widget} />
  );

  return (
    <div className="max-w-6xl">
      <PageHeader title={t('Dashboard')} />
      <div className="grid gap-4 md:grid-cols-12">
        {widgets.filter(({ sort }) => sort < 0).map(frameOf)}
        {hasStepsLeft && <GettingStarted steps={steps} />}
        {widgets.filter(({ sort }) => sort >= 0).map(frameOf)}
      </div>
      {!hasStepsLeft && widgets.length === 0 && (
        <EmptyState
          title={t('Nothing to show here yet')}
          description={t('The dashboard sums up the parts of the admin that your roles open.')}
        />
      )}
    </div>
  );
}
