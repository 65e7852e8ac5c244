// Compiles the simulator's AssemblyScript to WebAssembly, as a module that is imported and bundled like any other.
import fs from 'node:fs';
import path from 'node:path';

const folder = path.join(import.meta.dirname, '../src-main/engine/fast');
const source = path.join(folder, 'assembly');
const compiled = path.join(folder, 'compiled.js');

/** @param {string} file */
const changedAt = (file) => fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** Does nothing if the module is newer than its source. */
export default async function buildLoops() {
  const inputs = [import.meta.filename, ...fs.readdirSync(source).map((name) => path.join(source, name))];
  if (changedAt(compiled) > Math.max(...inputs.map(changedAt))) return;
  const { main } = await import('assemblyscript/asc');
  // Plain SIMD only: relaxed SIMD would let each processor round in its own way.
  const flags = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--initialMemory', '1'];
  const { error, stderr } = await main(['index.ts', '--baseDir', source, '--outFile', 'loops.wasm', ...flags], {
    writeFile: (_, bytes) => fs.writeFileSync(compiled, `export default '${Buffer.from(bytes).toString('base64')}';\n`),
  });
  if (error) throw new Error(`The simulator's loops do not compile:\n${stderr.toString()}`);
}
