'use client';

import type { ReactNode } from 'react';
import { Badge, type Tone } from '@/lib/ui/badge';
import type { CellProps } from '@/lib/ui/resource/field-value';
import { type ConnectionView, STATUS_LABELS, type Status } from '../views';

const TONES: Record<Status, Tone> = {
  disconnected: 'neutral',
  connected: 'success',
  error: 'danger',
};

const FAILED_LATELY = <Badge tone="warning">Last try failed</Badge>;

export default function StatusCell({ value, record }: CellProps): ReactNode {
  if (value === 'connected' && record.lastError) return FAILED_LATELY;
  return <Badge tone={TONES[value as Status]}>{STATUS_LABELS[value as Status]}</Badge>;
}

export function StatusBadge({ connection }: { connection: ConnectionView }): ReactNode {
  const { status, missingScopes, lastCheckedAt, lastError } = connection;
  if (status === 'connected' && missingScopes.length > 0) {
    return <Badge tone="warning">Needs more access</Badge>;
  }
  if (status === 'connected' && lastError) return FAILED_LATELY;
  if (status === 'connected' && !lastCheckedAt) return <Badge tone="accent">Not tested yet</Badge>;
  return <Badge tone={TONES[status]}>{STATUS_LABELS[status]}</Badge>;
}
