// Stands in for every provider on loopback. With `KEELSON_PROVIDER_STAND_IN` set to its origin, a
// call to `https://host/path` arrives at `/host/path`. It plays the OAuth server itself.

import { hash, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { serve } from '@hono/node-server';
import { type Context, Hono } from 'hono';

export const CLIENT = { clientId: 'client-7731', clientSecret: 'client-secret-4410' };

export interface SeenRequest {
  method: string;
  /** Such as `api.stripe.com/v1/balance`. */
  address: string;
  query: URLSearchParams;
  headers: Headers;
  body: string;
}

type Answer = (request: SeenRequest) => Response | undefined | Promise<Response | undefined>;

const CONSENT_SCREEN = /\/(auth|authorize)$/;
const TOKEN_ENDPOINT = /\/(token|access_token|oauth\.v2\.access)$/;

export class StandIn {
  /** Add the routes of an API here. */
  readonly api = new Hono();
  readonly seen: SeenRequest[] = [];
  readonly accessTokens = new Set<string>();
  readonly refreshTokens = new Set<string>();
  /** Whether a refresh token works once, as Microsoft's and Slack's do. */
  rotates = false;
  lifetimeSeconds = 3600;
  /** Scopes that the person at the consent screen unticks. */
  withheld: string[] = [];
  origin = '';
  readonly #codes = new Map<string, URLSearchParams>();
  #scripts: { address: RegExp; answer: Answer; times: number }[] = [];
  #server?: Server;

  static async start(): Promise<StandIn> {
    const standIn = new StandIn();
    const fetch = (request: Request): Promise<Response> => standIn.#answer(request);
    const server = serve({
      fetch,
      hostname: '127.0.0.1',
      port: 0,
      overrideGlobalObjects: false,
    }) as Server;
    await once(server, 'listening');
    standIn.#server = server;
    standIn.origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    return standIn;
  }

  stop(): void {
    this.#server?.closeAllConnections();
    this.#server?.close();
  }

  /** Answers the next requests to an address in place of the usual. Undefined lets one through. */
  script(address: RegExp, answer: Answer, times = 1): void {
    this.#scripts.push({ address, answer, times });
  }

  /** Forgets the scripts and the requests, and keeps the tokens. */
  reset(): void {
    this.#scripts = [];
    this.seen.length = 0;
    Object.assign(this, { rotates: false, lifetimeSeconds: 3600, withheld: [] });
  }

  revoke(): void {
    this.accessTokens.clear();
    this.refreshTokens.clear();
  }

  get refreshes(): number {
    return this.seen.filter(({ body }) => body.includes('grant_type=refresh_token')).length;
  }

  isSignedIn({ req }: Context): boolean {
    return this.accessTokens.has(req.header('authorization')?.replace('Bearer ', '') ?? '');
  }

  /** The whole round trip for a browser's cookie, with no browser. Returns where it ends. */
  async consent(url: string, visit: (path: string) => Promise<Response>): Promise<string | null> {
    const back = new URL((await fetch(url, { redirect: 'manual' })).headers.get('location') ?? '');
    return (await visit(back.pathname + back.search)).headers.get('location');
  }

  async #answer(request: Request): Promise<Response> {
    const { method, headers } = request;
    const { pathname, searchParams: query } = new URL(request.url);
    const body = await request.text();
    const seen = { method, headers, query, body, address: pathname.slice(1) };
    this.seen.push(seen);

    const script = this.#scripts.find(
      ({ address, times }) => times > 0 && address.test(seen.address),
    );
    if (script) script.times -= 1;
    const scripted = await script?.answer(seen);
    if (scripted) return scripted;
    if (CONSENT_SCREEN.test(pathname)) return this.#authorize(query);
    if (TOKEN_ENDPOINT.test(pathname)) return this.#grant(seen);
    return this.api.fetch(new Request(request.url, { method, headers, body: body || undefined }));
  }

  #authorize(query: URLSearchParams): Response {
    const back = new URL(query.get('redirect_uri') ?? '');
    const code = randomUUID();
    this.#codes.set(code, query);
    back.search = `${new URLSearchParams({ code, state: query.get('state') ?? '' })}`;
    return Response.redirect(back, 302);
  }

  #grant({ address, body, headers }: SeenRequest): Response {
    const form = Object.fromEntries(new URLSearchParams(body));
    const basic = atob(headers.get('authorization')?.replace('Basic ', '') ?? '');
    const client = basic || `${form.client_id}:${form.client_secret}`;
    const refuse = (error: string): Response => Response.json({ error }, { status: 400 });
    if (client !== `${CLIENT.clientId}:${CLIENT.clientSecret}`) return refuse('invalid_client');

    if (form.grant_type === 'refresh_token') {
      if (!this.refreshTokens.has(form.refresh_token ?? '')) return refuse('invalid_grant');
      if (this.rotates) this.refreshTokens.delete(form.refresh_token ?? '');
      return Response.json(this.#issue(this.rotates));
    }

    const asked = this.#codes.get(form.code ?? '');
    this.#codes.delete(form.code ?? '');
    // Slack refuses PKCE from an app that has not been made public. The others must use it here.
    const isSlack = address.startsWith('slack.com/');
    if (isSlack && form.code_verifier)
      return Response.json({ ok: false, error: 'pkce_not_allowed' });
    const challenge = isSlack ? null : hash('sha256', form.code_verifier ?? '', 'base64url');
    const isProven =
      asked?.get('code_challenge') === challenge && asked.get('redirect_uri') === form.redirect_uri;
    if (!isProven) return refuse('invalid_grant');
    const scopes = (asked.get('scope') ?? '')
      .split(' ')
      .filter((one) => !this.withheld.includes(one));
    return Response.json({ ...this.#issue(true), scope: scopes.join(' ') });
  }

  #issue(withRefreshToken: boolean): object {
    const [access, refresh] = [`access-${randomUUID()}`, `refresh-${randomUUID()}`];
    this.accessTokens.add(access);
    if (withRefreshToken) this.refreshTokens.add(refresh);
    return {
      token_type: 'Bearer',
      access_token: access,
      expires_in: this.lifetimeSeconds,
      ...(withRefreshToken && { refresh_token: refresh }),
    };
  }
}
