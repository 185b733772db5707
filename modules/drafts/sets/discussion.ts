import { discussionRules, unlessMissing } from '@/lib/extend';
import { findSet } from './access';
import { sets } from './sets';

/** Whoever may open a set's page may discuss it, though its authors may lack the key to read all sets. */
export const discussionRule = discussionRules.fill({
  resource: sets.name,
  find: (context, id) => unlessMissing(findSet(context, id)),
});
