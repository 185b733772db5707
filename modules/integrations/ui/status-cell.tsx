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

export default function StatusCell({ value }: CellProps): ReactNode {
  return <Badge tone={TONES[value as Status]}>{STATUS_LABELS[value as Status]}</Badge>;
}

export function StatusBadge({ connection }: { connection: ConnectionView }): ReactNode {
  const { status, missingScopes, lastCheckedAt, lastError } = connection;
  if (status === 'connected' && missingScopes.length > 0) {
    return <Badge tone="warning">Needs more access</Badge>;
  }
  if (status === 'connected' && lastError) return <Badge tone="warning">Last try failed</Badge>;
  if (status === 'connected' && !lastCheckedAt) return <Badge tone="accent">Not tested yet</Badge>;
  return <Badge tone={TONES[status]}>{STATUS_LABELS[status]}</Badge>;
}
