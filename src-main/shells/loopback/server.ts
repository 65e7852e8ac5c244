import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createAdaptorServer } from '@hono/node-server';
import type { Handler } from '../../api/shell.ts';
import { Presence } from './presence.ts';

export interface Loopback {
  /** Opens the window for as long as the server runs. */
  address: string;
  /** Opens it once. This is the one to put on a browser's command line, which other users can read. */
  oneTimeAddress: string;
  presence: Presence;
  close(): Promise<void>;
}

const newSecret = (): string => randomBytes(24).toString('hex');

function matches(given: string | null | undefined, secret: string | null): boolean {
  if (!given || !secret) return false;
  const [first, second] = [Buffer.from(given), Buffer.from(secret)];
  return first.length === second.length && timingSafeEqual(first, second);
}

/** Serves the handler on 127.0.0.1, at a random port, to the holder of this launch's secret alone. */
export async function serveOnLoopback(handler: Handler): Promise<Loopback> {
  const secret = newSecret();
  let ticket: string | null = newSecret();
  let host = '';
  const presence = new Presence();

  const guarded: Handler = async (request) => {
    const refuse = (why: string): Response => new Response(why, { status: 403 });
    const { headers } = request;
    if (headers.get('Host') !== host) return refuse('Wrong host.');
    const origin = headers.get('Origin');
    const site = headers.get('Sec-Fetch-Site');
    if ((origin && origin !== `http://${host}`) || site === 'same-site' || site === 'cross-site')
      return refuse('Wrong origin.');

    // Cookies ignore ports, so the name keeps two launches apart.
    const cookie = `launch-${host.split(':')[1]}`;
    const { pathname, searchParams } = new URL(request.url);
    const key = searchParams.get('key');
    if (matches(key, secret) || matches(key, ticket)) {
      if (key === ticket) ticket = null;
      const welcome = { Location: '/', 'Set-Cookie': `${cookie}=${secret}; HttpOnly; SameSite=Strict; Path=/` };
      return new Response(null, { status: 303, headers: welcome });
    }
    const held = new RegExp(`(?:^|; )${cookie}=(\\w+)`).exec(headers.get('Cookie') ?? '')?.[1];
    if (!matches(held, secret)) return refuse('Open the address that the application printed.');
    return pathname === '/presence' ? presence.stream() : handler(request);
  };

  const server = createAdaptorServer({ fetch: guarded, overrideGlobalObjects: false }) as Server;
  await once(server.listen(0, '127.0.0.1'), 'listening');
  host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    address: `http://${host}/?key=${secret}`,
    oneTimeAddress: `http://${host}/?key=${ticket}`,
    presence,
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
