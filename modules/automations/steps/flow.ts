// The steps that decide when a run goes on, and whether.

import { z } from 'zod';
import { invalid, type Json, msg, t } from '@/lib';
import { matchRecords, stepType, viewOf } from '@/lib/extend';
import { type Filter, filterShape } from '../rules/shapes';
import { SECONDS_IN, TIME_UNITS } from '../shared';

const MAX_WAIT_DAYS = 366;

const wait = stepType('wait', {
  label: msg('Wait'),
  icon: 'clock',
  shape: z.object({ amount: z.number().positive(), unit: z.enum(TIME_UNITS).default('days') }),
  effect: 'writes',
  check(_, { amount, unit }): void {
    if (amount * SECONDS_IN[unit] <= MAX_WAIT_DAYS * SECONDS_IN.days) return;
    throw invalid(
      'amount',
      t('A run can wait for at most {count} days.', { count: MAX_WAIT_DAYS }),
    );
  },
  prepare: async (_, step) => step,
  run: async (_, { amount, unit }) => ({ waitSeconds: amount * SECONDS_IN[unit] }),
});

const stopUnless = stepType('stopUnless', {
  label: msg('Stop unless'),
  icon: 'funnel',
  shape: z.object({ filter: filterShape }),
  effect: 'writes',
  needsRecord: true,
  async check(context, { filter }, resource): Promise<void> {
    if (resource) await matchRecords(await viewOf(context, resource), [], { filter });
  },
  prepare: async (_, { filter }) => ({ filter: filter as Json }),
  async run(_, { filter }, { record, reader }) {
    const view = record && (await viewOf(reader, record.resource));
    const found = view && (await matchRecords(view, [record.id], { filter: filter as Filter }));
    return { stop: !found?.size };
  },
});

export const flowSteps = [wait, stopUnless];
