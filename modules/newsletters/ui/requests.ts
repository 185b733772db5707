import { apiPath } from '@/lib/resources/addresses';
import type { Row } from '@/lib/resources/description';
import { BROADCASTS } from '../views';

export function broadcastPath({ id }: Row): string {
  return `${apiPath(BROADCASTS)}/${id}`;
}
