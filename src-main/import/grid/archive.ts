import { unzipSync } from 'fflate';
import { messageOf, UserError } from '../../user-error.ts';
import { LIMITS, megabytes } from '../limits.ts';
import type { SourceFile } from '../reading.ts';

const WORKBOOK_PART = /^(?:\[Content_Types\]\.xml|mimetype|content\.xml|xl[\\/]|Index[\\/.])/i;
const NO_TABLE = /(?:^|\/)(?:\.|__MACOSX\/|~\$|readme|thumbs\.db)|\/$|\.(?:pdf|docx?|md|png|jpe?g|log|md5|sha\d*)$/i;

export function isZip(bytes: Uint8Array): boolean {
  return Buffer.from(bytes.subarray(0, 4)).toString('hex') === '504b0304';
}

/** fflate unpacks no more than an archive declares, so an archive that understates its size gains nothing. */
export function unpack(archive: Uint8Array): Record<string, Uint8Array> {
  const size = entriesOf(archive).reduce((sum, entry) => sum + entry.size, 0);
  if (size > LIMITS.unpackedBytes) {
    throw new UserError(
      `it unpacks to ${megabytes(size)}, over the limit of ${megabytes(LIMITS.unpackedBytes)}. Save it as CSV.`,
    );
  }
  return unlessDamaged(() => unzipSync(archive));
}

/** The files in a ZIP archive, in order of name. Null for anything else, a workbook included. */
export function filesIn(bytes: Uint8Array): SourceFile[] | null {
  if (!isZip(bytes) || entriesOf(bytes).some(({ name }) => WORKBOOK_PART.test(name))) return null;
  return Object.entries(unpack(bytes))
    .filter(([name]) => !NO_TABLE.test(name))
    .map(([name, content]) => ({ name, bytes: content }))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}

function entriesOf(archive: Uint8Array): { name: string; size: number }[] {
  const entries: { name: string; size: number }[] = [];
  const filter = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
    entries.push({ name, size: originalSize });
    return false;
  };
  unlessDamaged(() => unzipSync(archive, { filter }));
  return entries;
}

function unlessDamaged<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw new UserError(`it is damaged, or is not a workbook (${messageOf(error)}).`);
  }
}
