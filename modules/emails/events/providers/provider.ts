// What a provider's webhook is, and the parts that several of them share.

import { hash, timingSafeEqual } from 'node:crypto';
import { z } from 'zod';
import type { Context } from '@/lib';
import { kindOfPermanent } from '../../bounces/reading/kind';
import type { ReportedEvent } from '../record';

export interface Post {
  headers: Headers;
  body: string;
  json: unknown;
}

export interface EventProvider {
  /** The header that makes its events quote our id, whatever it does to `Message-ID`. */
  idHeader?(messageId: string): [name: string, value: string];
  isGenuine(post: Post, secret: string, context: Context): boolean | Promise<boolean>;
  /** Those in the body, or in one item if the body is a list. It may throw a `ZodError`. */
  eventsIn(item: unknown): ReportedEvent[];
}

export type Reading = Pick<ReportedEvent, 'type' | 'bounceType' | 'detail'>;

/** Longer than any of them retries. */
export const RETRY_SECONDS = 36 * 60 * 60;

/** An odd field must not cost us the event. */
export const text = z.string().optional().catch(undefined);

/** RFC 3339 or Unix seconds, as RFC 3339. */
export const time = z
  .union([z.string(), z.number().transform((seconds) => seconds * 1000)])
  .transform((value) => new Date(value))
  .pipe(z.date().min(0).max(new Date('9999')))
  .transform((date) => date.toISOString())
  .optional()
  .catch(undefined);

export function bounce(isPermanent: boolean, detail: string | undefined): Reading {
  const bounceType = isPermanent ? kindOfPermanent(detail ?? '') : 'soft';
  return { type: 'bounced', bounceType, detail };
}

export function isSame(given: string, expected: string): boolean {
  return timingSafeEqual(hash('sha256', given, 'buffer'), hash('sha256', expected, 'buffer'));
}

export function isRecent(unixSeconds: string, seconds: number): boolean {
  return Math.abs(Date.now() / 1000 - Number(unixSeconds)) <= seconds;
}

/** Basic authentication, with any user name. */
export function hasPassword({ headers }: Post, password: string): boolean {
  const [, encoded = ''] = /^Basic +(\S+)$/i.exec(headers.get('authorization') ?? '') ?? [];
  const pair = Buffer.from(encoded, 'base64').toString();
  return isSame(pair.slice(pair.indexOf(':') + 1), password);
}
