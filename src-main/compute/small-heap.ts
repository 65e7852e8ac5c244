import { flushCompileCache } from 'node:module';
import { setFlagsFromString } from 'node:v8';

/** The size at which the pool's threads start, which is also their limit. */
const SEMI_SPACE_MEGABYTES = 4;

/**
 * V8 lets a busy main thread's space for new objects grow to 130 MB or more, which a large run or export cannot spare. Its
 * limit can be set only on Node's command line, so it is kept at the size that it has when this is called. Collecting old
 * objects sooner saves about 10 MB more on each thread.
 */
export function keepHeapSmall(): void {
  // Once its flags change, V8 refuses the compiled code that it was given before, Node's own too, and loads more slowly.
  flushCompileCache();
  setFlagsFromString('--heap-growing-percent=20');
  setFlagsFromString('--semi-space-growth-factor=1');
  setFlagsFromString(`--min-semi-space-size=${SEMI_SPACE_MEGABYTES}`);
}
