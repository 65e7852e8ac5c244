import fs from 'node:fs/promises';
import { Hono } from 'hono';
import { getMimeType } from 'hono/utils/mime';
import type { SourceFile } from '../import/index.ts';
import { LIMITS, megabytes } from '../import/limits.ts';
import { packageFile } from '../package-files.ts';
import type { Control } from '../control.ts';
import { UserError } from '../user-error.ts';
import { failureOf, type Jobs } from './jobs.ts';
import { checkedInput } from './perform.ts';
import type { Handler } from './shell.ts';

/** What stands behind the handler: an `Application`, or for a window a `WindowApplication`. */
export interface Service {
  readonly jobs: Jobs;
  /** Set by `createHandler`, so that a printer's page is served like any other. */
  handler: Handler;
  /** Gives JSON. */
  perform(name: string, input: unknown, control: Control): Promise<string>;
  upload(file: SourceFile): string | Promise<string>;
  takeFile(id: string): Uint8Array | Promise<Uint8Array>;
}

// The page can reach nothing but this handler, and nothing that it shows is cached on disk.
const HEADERS = {
  'Content-Security-Policy':
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; object-src 'none'; " +
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'Cache-Control': 'no-store',
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cross-Origin-Resource-Policy': 'same-origin',
};

export function requireImportable(name: string, bytes: number): void {
  if (bytes > LIMITS.fileBytes) {
    throw new UserError(
      `${name} cannot be read: it has ${megabytes(bytes)}, and the limit is ${megabytes(LIMITS.fileBytes)}.`,
    );
  }
}

/** Copied piece by piece where its length is known, since joining a large file at once would hold up the window. */
async function bodyOf(request: Request): Promise<Uint8Array> {
  const bytes = new Uint8Array(Number(request.headers.get('Content-Length')));
  if (bytes.length === 0 || !request.body) return new Uint8Array(await request.arrayBuffer());
  let filled = 0;
  for await (const piece of request.body) {
    bytes.set(piece, filled);
    filled += piece.length;
  }
  if (filled < bytes.length) throw new UserError('The file did not arrive whole. Choose it again.');
  return bytes;
}

const inputOf = (request: Request): Promise<unknown> => request.json().catch(() => undefined);
const jsonResponse = (json: string): Response =>
  new Response(json, { headers: { 'Content-Type': 'application/json' } });

/** The one door to the application, for the Electron window, the loopback window and the command line. */
export function createHandler(application: Service): Handler {
  const app = new Hono()
    .use(async (context, next) => {
      await next();
      for (const [name, value] of Object.entries(HEADERS)) context.header(name, value);
    })
    .onError((error, context) => context.json(failureOf(error), error instanceof UserError ? 400 : 500))
    .post('/api/call/:name', async ({ req }) =>
      jsonResponse(await application.perform(req.param('name'), await inputOf(req.raw), {})),
    )
    .post('/api/jobs/:name', async ({ req }) => {
      const [name, input] = [req.param('name'), await inputOf(req.raw)];
      checkedInput(name, input);
      const about = { name, label: req.query('label') };
      return Response.json(application.jobs.start((control) => application.perform(name, input, control), about));
    })
    .get('/api/jobs', () => Response.json(application.jobs.list()))
    .get('/api/jobs/:id', async ({ req }) => {
      const state = await application.jobs.poll(req.param('id'));
      return state.status === 'done' ? jsonResponse(`{"status":"done","value":${state.value}}`) : Response.json(state);
    })
    .delete('/api/jobs/:id', ({ req }) => Response.json(application.jobs.cancel(req.param('id')) ?? null))
    .post('/api/uploads', async ({ req }) => {
      const name = req.query('name') || 'Pasted cells';
      requireImportable(name, Number(req.header('Content-Length') ?? 0));
      return Response.json(await application.upload({ name, bytes: await bodyOf(req.raw) }));
    })
    .get('/api/files/:id', async ({ req }) => {
      const bytes = await application.takeFile(req.param('id'));
      return new Response(bytes as Uint8Array<ArrayBuffer>, {
        headers: { 'Content-Type': 'application/octet-stream' },
      });
    })
    .get('*', async (context) => {
      const file = context.req.path === '/' ? '/index.html' : context.req.path;
      const isPage = /^\/(assets\/)?\w[\w.-]*$/.test(file);
      const bytes = isPage && (await fs.readFile(packageFile('dist/renderer', file)).catch(() => null));
      if (!bytes) return context.notFound();
      return new Response(bytes, { headers: { 'Content-Type': getMimeType(file) ?? 'application/octet-stream' } });
    });

  application.handler = async (request) => app.fetch(request);
  return application.handler;
}
