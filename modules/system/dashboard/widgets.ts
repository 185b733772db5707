import pTimeout from 'p-timeout';
import { z } from 'zod';
import {
  allows,
  assertAllowed,
  type Context,
  enabledModules,
  logOf,
  notFound,
  Problem,
  read,
  t,
  translateLabels,
  type Widget,
} from '@/lib';
import { moduleFile } from '@/lib/extend';
import {
  type WidgetCard,
  type WidgetContent,
  widgetCardOutput,
  widgetContentOutput,
} from '../outputs';

const TIME_LIMIT_MS = 8000;

export const listWidgets = read('system.widgets.list', {
  permission: 'system.dashboard',
  tenantAware: true,
  summary: 'List the dashboard’s widgets that you may see, in order.',
  output: z.array(widgetCardOutput),
  http: { path: '/system/widgets' },
  async run(context): Promise<WidgetCard[]> {
    const cards: WidgetCard[] = [];
    for (const widget of await enabledWidgets(context)) {
      if (!allows(widget, context.scope) || !(await isVisible(context, widget))) continue;
      const { id, title, kind, span = 12, sort = 0 } = widget;
      cards.push({ id, title, kind, span, sort });
    }
    return cards.toSorted((one, other) => one.sort - other.sort);
  },
});

export const loadWidget = read('system.widgets.load', {
  permission: 'system.dashboard',
  tenantAware: true,
  summary: 'Load what one widget shows.',
  input: z.object({ id: z.string() }),
  output: widgetContentOutput,
  http: { path: '/system/widgets/:id' },
  async run(context, { id }): Promise<WidgetContent> {
    const widget = (await enabledWidgets(context)).find((candidate) => candidate.id === id);
    if (!widget) throw notFound(t('There is no widget {id}.', { id }));
    assertAllowed(widget, context.scope);

    const { kind, module } = widget;
    if (kind === 'custom') return { kind, component: moduleFile(module, widget.component) };
    const data = await pTimeout<unknown>(widget.load(context), {
      milliseconds: TIME_LIMIT_MS,
      message: new Problem(504, 'widget_timeout', t('This took too long to load.')),
    });
    return { kind, data } as WidgetContent;
  },
});

/** One module's broken `visible` must not take the dashboard from everyone. */
async function isVisible(context: Context, widget: Widget): Promise<boolean> {
  try {
    return (await widget.visible?.(context)) ?? true;
  } catch (error) {
    logOf(context).error({ error, widget: widget.id }, 'A widget failed');
    return true;
  }
}

async function enabledWidgets({ app }: Context): Promise<(Widget & { module: string })[]> {
  return (await enabledModules(app)).flatMap(({ key, widgets }) =>
    widgets.map((widget) => ({ ...translateLabels(widget, key), module: key })),
  );
}
