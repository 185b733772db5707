import { z } from 'zod';
import { event, publish, signal, type WriteContext } from '@/lib';
import { addressShape, READERS, type Subject } from '../access/subject';
import type { StoredComment } from '../schema';

/** Browsers hear only its name, and then ask under their own rights. */
export const commentChanged = event('comments.changed', {
  access: 'signedIn',
  payload: addressShape.extend({
    id: z.string(),
    action: z.enum(['created', 'updated', 'deleted']),
  }),
});

/** Wakes the browsers of tenants, who do not hear of what staff keep to themselves. */
export const sharedChanged = event('comments.sharedChanged', { ...READERS, payload: z.object({}) });

export async function announce(
  context: WriteContext,
  { resource, recordId }: Subject,
  { id, shared }: StoredComment,
  action: 'created' | 'updated' | 'deleted',
): Promise<void> {
  await publish(context, commentChanged, { resource, recordId, id, action });
  if (shared) signal(context, sharedChanged.name);
}
