// Starts the command, on a Node that is new enough.
import { enableCompileCache } from 'node:module';
import { fileURLToPath } from 'node:url';

// The compiled code lies beside its source, where only those who could change the source can change it. In a folder that
// cannot be written, Node does without.
enableCompileCache(fileURLToPath(new URL('../dist/compiled', import.meta.url)));
await import(new URL('../dist/main/cli.js', import.meta.url).href);
