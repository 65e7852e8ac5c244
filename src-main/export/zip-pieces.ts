// Writes a ZIP archive a piece at a time.
import { constants, crc32, deflateRawSync } from 'node:zlib';
import { Zip, type ZipInputFile } from 'fflate';

const DEFLATED = 8;
/** Higher levels take three times as long, for a tenth less. */
const LEVEL = 3;

export class ZipPieces {
  private readonly made: Uint8Array[] = [];
  private readonly zip = new Zip((error, piece) => {
    if (error) throw error;
    // A copy, which owns its buffer.
    this.made.push(new Uint8Array(piece));
  });

  /** Gives the function that writes the file's text. Its last call says so, before the next file is added. */
  add(filename: string): (text: string, isLast?: boolean) => void {
    const file: ZipInputFile = { filename, compression: DEFLATED, size: 0, crc: 0 };
    this.zip.add(file);
    return (text, isLast = false) => {
      const bytes = Buffer.from(text);
      file.size += bytes.length;
      file.crc = crc32(bytes, file.crc);
      // Pieces that end in a flush join up to one deflated stream.
      const finishFlush = isLast ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
      file.ondata?.(null, deflateRawSync(bytes, { level: LEVEL, finishFlush }), isLast);
    };
  }

  end(): void {
    this.zip.end();
  }

  /** What has been written since the last call. */
  take(): Uint8Array[] {
    return this.made.splice(0);
  }
}
