import fs from 'node:fs';
import path from 'node:path';
import { Application } from '../../api/application.ts';
import { createHandler, requireImportable } from '../../api/handler.ts';
import { errorOf, type JobState } from '../../api/jobs.ts';
import type { MadeFile } from '../../api/operation.ts';
import type { InputOf, OperationName, ResultOf } from '../../api/operations/index.ts';
import { fileError, writePrivately } from '../../api/private-file.ts';
import type { Handler, Shell } from '../../api/shell.ts';
import { realPath } from '../../files.ts';
import { UserError } from '../../user-error.ts';

/** Its server takes long to load, and few commands print. */
const withPage: Shell['withPage'] = async (...request) =>
  (await import('../browser-printer.ts')).withBrowserPage(...request);

export function readInput(file: string): Buffer<ArrayBuffer> {
  try {
    requireImportable(file, fs.statSync(file).size);
    return fs.readFileSync(file);
  } catch (error) {
    throw fileError(error, `${file} cannot be read`);
  }
}

function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}

/** The command line's way to the handler: the same requests that a window sends, without a socket. */
export class Client {
  readonly application: Application;
  private readonly handler: Handler;

  constructor(options: { threads?: number; actor?: string }) {
    this.application = new Application({ shell: { name: 'cli', withPage }, ...options });
    this.handler = createHandler(this.application);
  }

  async call<Name extends OperationName>(name: Name, input: InputOf<Name>): Promise<ResultOf<Name>> {
    return (await this.send(`call/${name}`, 'POST', JSON.stringify(input))).json();
  }

  /** Shows progress on a terminal. Ctrl+C cancels, and what has finished is kept. */
  async job<Name extends OperationName>(name: Name, input: InputOf<Name>, doing: string): Promise<ResultOf<Name>> {
    const id: string = await (await this.send(`jobs/${name}`, 'POST', JSON.stringify(input))).json();
    const cancel = (): void => void this.send(`jobs/${id}`, 'DELETE');
    process.on('SIGINT', cancel);
    try {
      for (;;) {
        const state: JobState = await (await this.send(`jobs/${id}`, 'GET')).json();
        if (state.status === 'done') return state.value as ResultOf<Name>;
        if (state.status === 'failed') throw errorOf(state.failure);
        showProgress(`${doing} ${Math.floor(100 * state.progress)}%`);
      }
    } finally {
      process.off('SIGINT', cancel);
      showProgress('');
    }
  }

  async upload(file: string): Promise<string> {
    return (await this.send(`uploads?name=${encodeURIComponent(path.basename(file))}`, 'POST', readInput(file))).json();
  }

  async save({ id }: MadeFile, file: string): Promise<void> {
    if (fs.existsSync(file) && realPath(file) === this.application.current?.path) {
      throw new UserError(`${file} is the workspace itself. Choose another name.`);
    }
    writePrivately(file, this.application.takeFile(id));
  }

  private async send(route: string, method: string, body?: BodyInit): Promise<Response> {
    const response = await this.handler(new Request(`http://cli.localhost/api/${route}`, { method, body }));
    if (!response.ok) throw errorOf(await response.json());
    return response;
  }
}
