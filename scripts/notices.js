import fs from 'node:fs';
import path from 'node:path';

/**
 * The licence texts of the packages that the bundles contain, which most of those licences ask for.
 * @param {string[]} files Every file that went into a bundle.
 * @returns {string}
 */
export function noticesFor(files) {
  const folders = files.flatMap(
    (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file.replaceAll('\\', '/'))?.[0] ?? [],
  );
  /** @type {Map<string, string[]>} */
  const packagesByText = new Map();
  for (const folder of new Set(folders.filter((one) => fs.existsSync(path.join(one, 'package.json'))).sort())) {
    const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
    const texts = fs.readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    const text =
      texts.map((file) => fs.readFileSync(path.join(folder, file), 'utf8')).join('\n') || `Licence: ${license}`;
    packagesByText.set(text, [...(packagesByText.get(text) ?? []), `${name} ${version}`]);
  }
  return [...packagesByText].map(([text, names]) => `${names.join(', ')}\n\n${text}`).join(`\n${'='.repeat(80)}\n`);
}
