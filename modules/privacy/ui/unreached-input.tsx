'use client';

import type { ReactNode } from 'react';
import type { InputProps } from '@/lib/ui/form/input-props';
import type { erasures } from '../erase/receipts';
import { Sentences } from './places';

export default function UnreachedInput({
  value,
}: InputProps<typeof erasures, 'unreached'>): ReactNode {
  return <Sentences sentences={value ?? []} />;
}
