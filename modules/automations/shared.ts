// What a rule is made of. This file runs in browsers too.

import { isPlainObject, type Json } from '@/lib/shared';

export const RULES = 'automations.rules';
/** Also the topic that is signalled when a run changes. */
export const RUNS = 'automations.runs';
/** The key that lets someone press a rule's button, on the records that they can read. */
export const PRESS = 'automations.press';

/** The starts that a row's trigger tells of. */
export const ROW_STARTS = ['created', 'updated', 'deleted', 'changed', 'transition'] as const;
export const STARTS = [...ROW_STARTS, 'date', 'schedule', 'button'] as const;
export type StartName = (typeof STARTS)[number];

export const TIME_UNITS = ['minutes', 'hours', 'days'] as const;
export type TimeUnit = (typeof TIME_UNITS)[number];

export const RUN_STATUSES = ['waiting', 'done', 'stopped', 'failed', 'dropped'] as const;

export const MAX_RULES = 200;
export const MAX_STEPS = 20;
/** How many rules may run in a row, each started by a write of the one before. */
export const MAX_DEPTH = 5;
/** How many runs may follow from the writes of rules, after one first cause. */
export const MAX_CHAIN_RUNS = 1000;
/** A rule's mails are counted over this many minutes. */
export const RATE_MINUTES = 10;

/** A step as it is stored: its type, and what that type's shape asks for. */
export interface Step {
  type: string;
  [name: string]: Json;
}

/** The mails that an `email` step's result names. */
export function mailIdsIn(result: Json | undefined): string[] {
  return isPlainObject(result) && Array.isArray(result.mailIds) ? result.mailIds.map(String) : [];
}

export function rulePath(id: string): string {
  return `/admin/automations/rules/${id}`;
}

export const READERS = { permission: `${RULES}.read` };
export const EDITORS = { permission: `${RULES}.update` };

export const SECONDS_IN: Record<TimeUnit, number> = { minutes: 60, hours: 3600, days: 86_400 };
