import type { ReactNode } from 'react';
import type { ResourceDescription } from '../../resources/model/description';
import { Alert } from '../alert';
import { Skeleton } from '../skeleton';
import { useDescription } from './use-description';

interface DescribedProps {
  resource: string | ResourceDescription;
  children: (resource: ResourceDescription) => ReactNode;
}

/** Renders its children once the resource's description is there. */
export function Described({ resource, children }: DescribedProps): ReactNode {
  const { data, error } = useDescription(resource);
  const isWithdrawn = error?.status === 403 || error?.status === 404;
  if (data && !isWithdrawn) return children(data.data);
  return error ? <Alert tone="danger">{error.message}</Alert> : <Skeleton className="h-48" />;
}
