import type { ReactNode } from 'react';
import { Alert } from './alert';
import { Skeleton } from './skeleton';

/** Stands in place of what has not been read: its error, or else a grey block of this size. */
export function Pending({
  error,
  className = 'h-48',
}: {
  error?: Error;
  className?: string;
}): ReactNode {
  return error ? <Alert tone="danger">{error.message}</Alert> : <Skeleton className={className} />;
}
