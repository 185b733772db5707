'use client';

import type { ReactNode } from 'react';
import type { InputProps } from '@/lib/ui/form/input-props';
import type { ErasedPlace } from '../outputs';
import { Places } from './places';

export default function PlacesInput({ value }: InputProps): ReactNode {
  return <Places isDone places={value as ErasedPlace[]} />;
}
