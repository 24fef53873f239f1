/** Writes a PNG at once, and so without compression. A canvas gives one only later, out of order with other output. */

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
/** Eight bits each of red, green, blue and alpha, and the defaults for the rest. */
const FORMAT = [8, 6, 0, 0, 0];
const ZLIB_HEADER = [0x78, 0x01];
const MAX_BLOCK = 65_535;
const ADLER_MODULUS = 65_521;

const CRC_TABLE = Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

const bigEndian = (number: number): number[] => [24, 16, 8, 0].map((shift) => (number >>> shift) & 0xff);

function joined(parts: readonly ArrayLike<number>[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;
  for (const part of parts) {
    bytes.set(part, offset);
    offset += part.length;
  }
  return bytes;
}

function chunk(name: string, data: ArrayLike<number>): Uint8Array {
  const body = joined([Array.from(name, (letter) => letter.charCodeAt(0)), data]);
  const crc = body.reduce((sum, byte) => (sum >>> 8) ^ (CRC_TABLE[(sum ^ byte) & 0xff] ?? 0), -1);
  return joined([bigEndian(data.length), body, bigEndian(~crc)]);
}

/** A zlib stream of blocks that are only stored. */
function stored(data: Uint8Array): Uint8Array {
  const parts: ArrayLike<number>[] = [ZLIB_HEADER];
  for (let start = 0; start < data.length; start += MAX_BLOCK) {
    const block = data.subarray(start, start + MAX_BLOCK);
    const [low, high] = [block.length & 0xff, block.length >> 8];
    parts.push([Number(start + MAX_BLOCK >= data.length), low, high, low ^ 0xff, high ^ 0xff], block);
  }
  let [sum, sumOfSums] = [1, 0];
  for (const byte of data) {
    sum = (sum + byte) % ADLER_MODULUS;
    sumOfSums = (sumOfSums + sum) % ADLER_MODULUS;
  }
  return joined([...parts, bigEndian((sumOfSums << 16) | sum)]);
}

export function pngOf({ width, height, data }: Pick<ImageData, 'width' | 'height' | 'data'>): Uint8Array {
  // Each row starts with the number of its filter, which is none.
  const rows = Array.from({ length: height }, (_, y) => [
    [0],
    data.subarray(4 * width * y, 4 * width * (y + 1)),
  ]);
  return joined([
    SIGNATURE,
    chunk('IHDR', [...bigEndian(width), ...bigEndian(height), ...FORMAT]),
    chunk('IDAT', stored(joined(rows.flat()))),
    chunk('IEND', []),
  ]);
}
