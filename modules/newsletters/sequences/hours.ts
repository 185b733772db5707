import type { Sequence } from '../schema';
import { WEEKDAYS } from '../shared';

export type Hours = Pick<Sequence, 'sendFrom' | 'sendUntil' | 'sendDays' | 'timeZone'>;

/** Hours that end before they begin run through midnight. With no days, every day counts. */
export function isWithinHours(hours: Hours, at = new Date()): boolean {
  const { sendFrom, sendUntil, sendDays, timeZone } = hours;
  const parts = new Intl.DateTimeFormat('en', {
    timeZone,
    weekday: 'long',
    hour: 'numeric',
    hourCycle: 'h23',
  }).formatToParts(at);
  const part = (name: string): string => parts.find(({ type }) => type === name)?.value ?? '';
  const days: readonly string[] = sendDays?.length ? sendDays : WEEKDAYS;
  if (!days.includes(part('weekday').toLowerCase())) return false;
  const hour = Number(part('hour'));
  return sendFrom < sendUntil
    ? hour >= sendFrom && hour < sendUntil
    : hour >= sendFrom || hour < sendUntil;
}
