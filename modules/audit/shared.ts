// What the API sends. This file runs in browsers too.

export const ACTOR_TYPES = [
  'user',
  'admin',
  'service_account',
  'job',
  'system',
  'anonymous',
] as const;
export const OPS = ['insert', 'update', 'delete', 'truncate'] as const;

export const REDACTED = '[redacted]';
/** The kernel's `ERASED`, for browsers. */
export const MARK = '[erased]';

export type ActorType = (typeof ACTOR_TYPES)[number];
export type Op = (typeof OPS)[number];
