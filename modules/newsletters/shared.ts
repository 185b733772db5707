// What the API sends beside records, and the public addresses. This file runs in browsers too.

export const MEMBER_STATUSES = ['pending', 'subscribed', 'unsubscribed', 'bounced'] as const;
export const BROADCAST_STATUSES = [
  'draft',
  'scheduled',
  'sending',
  'paused',
  'sent',
  'cancelled',
] as const;
export const DELIVERY_STATUSES = [
  'pending',
  'sent',
  'delivered',
  'opened',
  'bounced',
  'failed',
  'uncertain',
  'skipped',
] as const;

export type MemberStatus = (typeof MEMBER_STATUSES)[number];
export type BroadcastStatus = (typeof BROADCAST_STATUSES)[number];
export type DeliveryStatus = (typeof DELIVERY_STATUSES)[number];

export const LISTS = 'newsletters.lists';
export const MEMBERS = 'newsletters.members';
export const SEGMENTS = 'newsletters.segments';
export const BROADCASTS = 'newsletters.broadcasts';
export const DELIVERIES = 'newsletters.deliveries';
export const SEQUENCES = 'newsletters.sequences';
export const ENROLMENTS = 'newsletters.enrolments';

export const MAX_STEPS = 50;
export const DAY_MINUTES = 24 * 60;
export const WEEKDAYS = [
  'monday',
  'tuesday',
  'wednesday',
  'thursday',
  'friday',
  'saturday',
  'sunday',
] as const;

export type SequenceStep = { waitMinutes: number; subject: string; markdown: string };

export function publicPath(page: 'subscribe' | 'embed' | 'archive' | 'feed', slug: string): string {
  return `/newsletters/${page}/${slug}`;
}

/** Until it starts, its content can change. */
export function isEditable(status: unknown): boolean {
  return status === 'draft' || status === 'scheduled';
}
