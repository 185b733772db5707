// A variant over HTTP: validators, ranges, caching, and headers that keep an upload from running.

import { parse as parsePath } from 'node:path';
import { create as contentDisposition } from 'content-disposition';
import { parse as parseRange } from 'range-parser';
import type { Context, Reply } from '@/lib';
import { isFailing } from '../buckets/connections';
import type { Span } from '../buckets/driver';
import { inReadingOrder, readVariant } from '../copies/failover';
import type { StoredVariant } from '../copies/reading';
import { extensionOf, SVG } from '../files/media-type';
import type { FileRow, Variant } from '../schema';
import { ORIGINAL } from '../shared';
import { readHotFile } from './hot-files';

// Browsers show these without running anything. All else is sandboxed.
const PASSIVE = /^(image\/(jpeg|a?png|gif|webp|avif)|video\/.*|audio\/.*|application\/pdf)$/;
const LOCKED =
  "default-src 'none'; img-src 'self' data:; media-src 'self'; style-src 'unsafe-inline'";
const SHORTEST_VERSION = 8;

export async function respond(
  context: Context,
  request: Request,
  query: URLSearchParams,
  file: FileRow,
  variant: StoredVariant,
): Promise<Reply | Response> {
  const isDownload = query.has('download');
  const isPublic = file.public && !file.trashedAt;
  const location = isPublic && !isDownload && (await cdnAddress(context, variant));
  if (location) return { status: 302, headers: { location } };

  const etag = `"${variant.checksum}"`;
  const validators = { etag, 'cache-control': cacheControl(isPublic, variant, query.get('v')) };
  if (matches(request.headers.get('if-none-match'), etag)) {
    return { status: 304, headers: validators };
  }

  const { size } = variant;
  const range = rangeOf(request, etag, size);
  if (range === 'unsatisfiable') {
    return { status: 416, headers: { 'content-range': `bytes */${size}` } };
  }
  const span = range ?? { start: 0, end: size };
  const headers = {
    ...validators,
    ...contentHeaders(file, variant, isDownload),
    ...(range && { 'content-range': `bytes ${range.start}-${range.end - 1}/${size}` }),
    'content-length': `${span.end - span.start}`,
  };
  const status = range ? 206 : 200;
  const body = request.method === 'HEAD' ? undefined : await bodyOf(context, variant, span);
  return body instanceof ReadableStream
    ? new Response(body, { status, headers })
    : { status, headers, body };
}

/** The one range that is asked for. Several, or a malformed header, get the whole file. */
function rangeOf(
  { headers }: Request,
  etag: string,
  size: number,
): Span | 'unsatisfiable' | undefined {
  const asked = headers.get('range');
  if (!asked || (headers.get('if-range') ?? etag) !== etag) return undefined;
  const { type, code, ranges } = parseRange(size, asked);
  const isMalformed = type !== 'bytes' || code % 2 === 1;
  if (isMalformed || ranges.length > 1) return undefined;
  const [range] = ranges;
  if (range) return { start: range.start, end: range.end + 1 };
  return code === 0 ? undefined : 'unsatisfiable';
}

/** The first block is read before any header goes out, so that a lost file is a 503. */
async function bodyOf(
  context: Context,
  variant: StoredVariant,
  span: Span,
): Promise<Buffer | ReadableStream | undefined> {
  const hot = await readHotFile(context, variant);
  if (hot) return hot.subarray(span.start, span.end);

  const blocks = readVariant(context, variant, span);
  const first = await blocks.next();
  if (first.done || first.value.length === span.end - span.start) {
    await blocks.return(undefined);
    return first.value;
  }

  return new ReadableStream(
    {
      start: (stream) => stream.enqueue(first.value),
      async pull(stream): Promise<void> {
        const { done, value } = await blocks.next();
        if (done) stream.close();
        else stream.enqueue(value);
      },
      cancel: async () => void (await blocks.return(undefined)),
    },
    { highWaterMark: 0 },
  );
}

/** People who are signed in get the bytes themselves: the admin loads no image from elsewhere. */
async function cdnAddress(context: Context, variant: StoredVariant): Promise<string | undefined> {
  if (context.scope.actor.kind === 'user') return undefined;
  const place = (await inReadingOrder(context, variant)).find(
    ({ copy, bucket }) =>
      bucket.cdnUrl && bucket.enabled && !copy.fault && !isFailing(context, bucket),
  );
  return place && `${place.bucket.cdnUrl}/${place.copy.key}`;
}

function cacheControl(isPublic: boolean, { checksum }: Variant, version: string | null): string {
  if (!isPublic) return 'private, no-cache';
  const isPinned = version && version.length >= SHORTEST_VERSION && checksum.startsWith(version);
  return isPinned ? 'public, max-age=31536000, immutable' : 'public, no-cache';
}

function matches(ifNoneMatch: string | null, etag: string): boolean {
  const tags = ifNoneMatch?.split(',').map((tag) => tag.trim().replace(/^W\//, '')) ?? [];
  return tags.includes(etag) || tags.includes('*');
}

function contentHeaders(file: FileRow, variant: Variant, isDownload: boolean): object {
  const { mimeType } = variant;
  const isPassive = PASSIVE.test(mimeType);
  const isShown = !isDownload && (isPassive || mimeType === SVG || mimeType === 'text/plain');
  const name =
    variant.name === ORIGINAL
      ? file.name
      : `${parsePath(file.name).name}-${parsePath(variant.name).name}.${extensionOf(mimeType)}`;
  return {
    'accept-ranges': 'bytes',
    'content-type': mimeType === 'text/plain' ? 'text/plain; charset=utf-8' : mimeType,
    'content-disposition': contentDisposition(name, { type: isShown ? 'inline' : 'attachment' }),
    'content-security-policy': isPassive ? LOCKED : `sandbox; ${LOCKED}`,
  };
}
