import { type FormEvent, type ReactNode, useState } from 'react';
import { t } from '@/lib/shared';
import { Alert } from '@/lib/ui/alert';
import { ApiError } from '@/lib/ui/api';
import { callApi } from '@/lib/ui/call';
import { causesOf } from '@/lib/ui/causes';
import { useConfirm } from '@/lib/ui/confirm';
import { Dialog, DialogActions } from '@/lib/ui/dialog';
import { useLeaveGuard } from '@/lib/ui/use-leave-guard';
import { useSubmit } from '@/lib/ui/use-submit';
import type { Dashboard, ShownWidget, WidgetValues } from '../outputs';
import { WidgetForm } from './widget-form';

interface WidgetDialogProps {
  /** A function finds or makes the dashboard when it is time to save. */
  dashboardId: string | (() => Promise<string>);
  /** The widget to change, as it was when the dialog opened. */
  stored?: ShownWidget;
  /** What a new one starts with. */
  start?: WidgetValues;
  range: string;
  onSaved: (dashboard: Dashboard) => void;
  onClose: () => void;
  /** More inputs, above the widget's own. */
  children?: ReactNode;
}

const CLASHES = ['widget_changed', 'widget_removed'];
const BLANK: WidgetValues = { title: '', span: 6, totals: { resource: '', show: 'bar' } };

export default function WidgetDialog(props: WidgetDialogProps): ReactNode {
  const { dashboardId, stored, start = BLANK, range, onSaved, onClose, children } = props;
  const confirm = useConfirm();
  const [edits, setEdits] = useState<Partial<WidgetValues>>();
  const { title, span, totals = start.totals } = { ...(stored ?? start), ...edits };
  const widget = { title, span, totals };
  const [hasClashed, setClashed] = useState(false);
  const { submit, isBusy, failure } = useSubmit(store, (error) => {
    setClashed(error instanceof ApiError && CLASHES.includes(error.code));
    return causesOf(error);
  });
  const action = stored ? t('Save') : t('Add');
  useLeaveGuard(edits !== undefined);

  async function store(over?: ShownWidget): Promise<void> {
    const id = typeof dashboardId === 'string' ? dashboardId : await dashboardId();
    const saving = over
      ? callApi('dashboards.updateWidget', { id, widgetId: over.id, version: over.version, widget })
      : callApi('dashboards.addWidget', { id, widget });
    onSaved(await saving);
  }

  function send(event: FormEvent): void {
    // The filter's own forms are in portals, through which React passes their events on.
    if (event.target !== event.currentTarget) return;
    event.preventDefault();
    void submit(hasClashed ? undefined : stored);
  }

  async function close(): Promise<void> {
    const question = {
      title: t('Leave without saving?'),
      description: t('Your changes will be lost.'),
      confirmLabel: t('Leave'),
      cancelLabel: t('Keep editing'),
      destructive: true,
    };
    if (!edits || (await confirm(question))) onClose();
  }

  return (
    <Dialog
      title={stored ? t('Edit widget') : t('Add widget')}
      size="xl"
      persistent
      onClose={close}
    >
      <form className="flex flex-col gap-4" onSubmit={send}>
        {children}
        <WidgetForm
          widget={widget}
          range={range}
          onChange={(changes) => setEdits((earlier) => ({ ...earlier, ...changes }))}
        />
        {failure && <Alert tone={hasClashed ? 'warning' : 'danger'}>{failure}</Alert>}
        <DialogActions onCancel={close} type="submit" busy={isBusy} disabled={!totals.resource}>
          {hasClashed ? t('Add mine as a new widget') : action}
        </DialogActions>
      </form>
    </Dialog>
  );
}
