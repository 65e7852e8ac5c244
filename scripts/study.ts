// Runs one of the long simulations behind the figures in the manual.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

const folder = path.join(import.meta.dirname, '../test/studies');
const studies = fs.readdirSync(folder).flatMap((file) => (file.endsWith('.ts') ? [path.basename(file, '.ts')] : []));
const [name] = process.argv.splice(2, 1);
if (studies.includes(name)) {
  process.argv[1] = path.join(folder, `${name}.ts`);
  await import(pathToFileURL(process.argv[1]).href);
} else {
  console.error(`Name a study, as in "npm run study ${studies[0]}": ${studies.join(', ')}.`);
  process.exitCode = 2;
}
