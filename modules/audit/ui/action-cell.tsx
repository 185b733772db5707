'use client';

import type { ReactNode } from 'react';
import type { CellProps } from '@/lib/ui/resource/field-value';
import { actionInWords } from '../wording';

export default function ActionCell({ value }: CellProps): ReactNode {
  if (typeof value !== 'string') return <span className="text-muted">An unknown address</span>;
  return <span title={value}>{actionInWords(value)}</span>;
}
