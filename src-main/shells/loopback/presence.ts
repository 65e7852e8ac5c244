import { EventEmitter, once } from 'node:events';

/** A page that reloads, or whose stream broke while the computer slept, is back within this time. */
const RETURN_MILLISECONDS = 3000;

/** Knows whether a page is open, since a browser's process may end while its window stays. */
export class Presence {
  hasCome = false;
  private hasGone = false;
  private pages = 0;
  private absence: NodeJS.Timeout | undefined;
  private readonly events = new EventEmitter();

  /** An event stream that says nothing, and lasts as long as the page that asked for it. */
  stream(): Response {
    this.arrive();
    const body = new ReadableStream({
      start: (controller) => controller.enqueue(new TextEncoder().encode('retry: 500\n\n')),
      cancel: () => this.leave(),
    });
    return new Response(body, { headers: { 'Content-Type': 'text/event-stream', 'Cache-Control': 'no-store' } });
  }

  async comeAndGone(): Promise<void> {
    if (!this.hasGone) await once(this.events, 'gone');
  }

  private arrive(): void {
    clearTimeout(this.absence);
    this.pages++;
    this.hasCome = true;
    this.hasGone = false;
  }

  private leave(): void {
    if (--this.pages > 0) return;
    this.absence = setTimeout(() => {
      this.hasGone = true;
      this.events.emit('gone');
    }, RETURN_MILLISECONDS).unref();
  }
}
