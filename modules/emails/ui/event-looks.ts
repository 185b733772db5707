import type { Tone } from '@/lib/ui/badge';
import type { EventType } from '../log/status';

export const LOOKS: Record<EventType, { label: string; tone: Tone }> = {
  queued: { label: 'Queued', tone: 'neutral' },
  deferred: { label: 'Put off, to be tried again', tone: 'warning' },
  sent: { label: 'Sent', tone: 'success' },
  delayed: { label: 'Delayed', tone: 'warning' },
  delivered: { label: 'Delivered', tone: 'success' },
  opened: { label: 'Opened', tone: 'accent' },
  clicked: { label: 'Clicked', tone: 'accent' },
  bounced: { label: 'Bounced', tone: 'danger' },
  complained: { label: 'Complained', tone: 'danger' },
  rejected: { label: 'Rejected', tone: 'danger' },
  failed: { label: 'Failed', tone: 'danger' },
  uncertain: { label: 'Uncertain', tone: 'warning' },
  notSpam: { label: 'Marked as not spam', tone: 'neutral' },
  subscription: { label: 'Changed their subscriptions', tone: 'neutral' },
};
