import fs from 'node:fs/promises';
import { Hono } from 'hono';
import { getMimeType } from 'hono/utils/mime';
import { LIMITS, megabytes } from '../import/limits.ts';
import { packageFile } from '../package-files.ts';
import { parsed } from '../runs/configuration/configuration.ts';
import type { Control } from '../runs/workers/pool.ts';
import { UserError } from '../user-error.ts';
import type { Application } from './application.ts';
import { failureOf } from './jobs.ts';
import type { Operation } from './operation.ts';
import { OPERATIONS, type OperationName } from './operations/index.ts';
import type { Handler } from './shell.ts';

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

/** The one door to the application, for the Electron window, the loopback window and the command line. */
export function createHandler(application: Application): Handler {
  const prepare = async (name: string, request: Request): Promise<(control: Control) => Promise<unknown>> => {
    if (!Object.hasOwn(OPERATIONS, name)) throw new UserError(`There is no operation "${name}".`, 'not-found');
    const operation: Operation = OPERATIONS[name as OperationName];
    const input = parsed(operation.input, await request.json().catch(() => undefined), 'The request');
    return async (control) => operation.run(application, input, control);
  };

  const app = new Hono()
    .use(async (context, next) => {
      await next();
      for (const [name, value] of Object.entries(HEADERS)) context.header(name, value);
    })
    .onError((error, context) => context.json(failureOf(error), error instanceof UserError ? 400 : 500))
    .post('/api/call/:name', async ({ req }) =>
      Response.json((await (await prepare(req.param('name'), req.raw))({})) ?? null),
    )
    .post('/api/jobs/:name', async ({ req }) =>
      Response.json(application.jobs.start(await prepare(req.param('name'), req.raw))),
    )
    .get('/api/jobs/:id', async ({ req }) => Response.json(await application.jobs.poll(req.param('id'))))
    .delete('/api/jobs/:id', ({ req }) => Response.json(application.jobs.cancel(req.param('id')) ?? null))
    .post('/api/uploads', async ({ req }) => {
      const name = req.query('name') || 'Pasted cells';
      requireImportable(name, Number(req.header('Content-Length') ?? 0));
      return Response.json(application.uploads.put({ file: { name, bytes: new Uint8Array(await req.arrayBuffer()) } }));
    })
    .get('/api/files/:id', ({ req }) => {
      const { bytes } = application.files.take(req.param('id'));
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
