// How a broadcast shows and checks its further lists, its segment and its exclusions.

import { z } from 'zod';
import { type FieldOptions, msg } from '@/lib';
import { LISTS, SEGMENTS } from '../shared';
import { MAX_MORE, type TARGETING } from './targeting';

const ids = z.array(z.string()).max(MAX_MORE).optional();

export const targetingShape = { moreListIds: ids, excludeListIds: ids, excludeSegmentIds: ids };

export const targetingFields = {
  segmentId: {
    label: msg('Only this segment'),
    placeholder: msg('Everyone'),
    help: msg('Keeps it out of the public archive. Once it is sent, you can show it there.'),
  },
  moreListIds: {
    label: msg('More lists'),
    help: msg('An address gets one copy, however many of them it is in.'),
    relation: { resource: LISTS, field: 'id' },
  },
  excludeListIds: {
    label: msg('Leave out these lists'),
    relation: { resource: LISTS, field: 'id' },
  },
  excludeSegmentIds: {
    label: msg('Leave out these segments'),
    relation: { resource: SEGMENTS, field: 'id' },
  },
} satisfies Record<(typeof TARGETING)[number], FieldOptions>;
