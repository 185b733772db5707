import type { ReactNode } from 'react';
import { Badge } from '@/lib/ui/badge';
import { counted } from '@/lib/ui/format';
import type { CellProps } from '@/lib/ui/resource/field-value';

export default function KeyPermissionsCell({ value }: CellProps): ReactNode {
  if (!Array.isArray(value)) return <Badge tone="warning">All of the account’s</Badge>;
  return (
    <span title={value.join(', ')}>
      <Badge>{counted(value.length, 'permission')}</Badge>
    </span>
  );
}
