// What the operations answer with. Browsers import only the types.

import { z } from 'zod';
import { jsonOutput } from '@/lib';
import { chartDataOutput, figureOutput, iconOutput, tableDataOutput } from '@/lib/extend';
import { STATES } from './jobs/states';

export const stepOutput = z.object({
  title: z.string(),
  description: z.string(),
  href: z.string(),
  isDone: z.boolean(),
});
export type Step = z.output<typeof stepOutput>;

export const widgetCardOutput = z.object({
  id: z.string(),
  title: z.string(),
  kind: z.enum(['figures', 'chart', 'table', 'custom']),
  span: z.number(),
  sort: z.number(),
});
export type WidgetCard = z.output<typeof widgetCardOutput>;

export const widgetContentOutput = z.union([
  z.object({ kind: z.literal('figures'), data: z.array(figureOutput) }),
  z.object({ kind: z.literal('chart'), data: chartDataOutput }),
  z.object({ kind: z.literal('table'), data: tableDataOutput }),
  z.object({ kind: z.literal('custom'), component: z.string() }),
]);
export type WidgetContent = z.output<typeof widgetContentOutput>;

const storedJobOutput = z.object({
  id: z.string(),
  queue: z.string(),
  label: z.string(),
  at: z.string().describe('When it ended, started or is due, by its state.'),
  tries: z.number(),
  error: z.string().nullable(),
  payload: jsonOutput
    .optional()
    .describe('For Owners alone: it may hold anything that any module knows.'),
});
export type StoredJob = z.output<typeof storedJobOutput>;

export const jobPageOutput = z.object({
  jobs: z.array(storedJobOutput),
  hasMore: z.boolean(),
});
export type JobPage = z.output<typeof jobPageOutput>;

export const queueStateOutput = z.object({
  name: z.string(),
  label: z.string(),
  module: z.string(),
  isPaused: z.boolean().describe('Its module is off, so its jobs wait.'),
  counts: z.record(z.enum(STATES), z.number()),
  schedule: z
    .object({ cron: z.string(), inWords: z.string(), nextRun: z.string().optional() })
    .optional(),
});
export type QueueState = z.output<typeof queueStateOutput>;

export const moduleStateOutput = z.object({
  key: z.string(),
  label: z.string(),
  description: z.string(),
  icon: iconOutput,
  enabled: z.boolean(),
  alwaysOn: z.boolean(),
  dependencies: z.array(z.string()).describe('Switched on with it.'),
  dependents: z.array(z.string()).describe('Switched off with it.'),
});
export type ModuleState = z.output<typeof moduleStateOutput>;
