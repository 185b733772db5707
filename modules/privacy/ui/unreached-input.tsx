'use client';

import type { ReactNode } from 'react';
import type { InputProps } from '@/lib/ui/form/input-props';
import { Sentences } from './places';

export default function UnreachedInput({ value }: InputProps): ReactNode {
  return <Sentences sentences={value as string[]} />;
}
