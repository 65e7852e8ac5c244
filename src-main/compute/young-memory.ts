import { flushCompileCache } from 'node:module';
import { setFlagsFromString } from 'node:v8';

/** The size at which the pool's threads start, which is also their limit. */
const SEMI_SPACE_MEGABYTES = 4;

/**
 * V8 lets a busy main thread's space for new objects grow to 130 MB or more, which a large run or export cannot spare. Its
 * limit can be set only on Node's command line, so it is kept at the size that it has when this is called.
 * V8 then refuses all code that was compiled before, Node's own too, so whatever is loaded later loads more slowly.
 */
export function keepYoungMemorySmall(): void {
  flushCompileCache();
  setFlagsFromString('--semi-space-growth-factor=1');
  setFlagsFromString(`--min-semi-space-size=${SEMI_SPACE_MEGABYTES}`);
}
