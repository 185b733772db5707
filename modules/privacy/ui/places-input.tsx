'use client';

import type { ReactNode } from 'react';
import type { InputProps } from '@/lib/ui/form/input-props';
import type { erasures } from '../erase/receipts';
import { Places } from './places';

export default function PlacesInput({ value }: InputProps<typeof erasures, 'places'>): ReactNode {
  return <Places isDone places={value ?? []} />;
}
