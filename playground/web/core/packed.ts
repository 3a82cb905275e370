// Bytes that are packed as text: in the page itself, and in links.

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = characters.charCodeAt(index);
  return bytes;
}

export function toBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

/**
 * Base 85 makes the page 200 KB smaller than base 64 would. Five digits give four bytes. The digit 0
 * is `(`, and `~` stands for `<`. The first character says how many bytes at the end are padding.
 */
function fromBase85(text: string) {
  const digits = new TextEncoder().encode(text).subarray(1);
  const words = new DataView(new ArrayBuffer((digits.length / 5) * 4));
  for (let at = 0, place = 0; at < digits.length; place += 4) {
    let word = 0;
    for (const end = at + 5; at < end; at++)
      word = word * 85 + (digits[at] === 126 ? 60 : digits[at]) - 40;
    words.setUint32(place, word);
  }
  return new Uint8Array(words.buffer, 0, words.byteLength - Number(text[0]));
}

/** One of the parts that build.js has put in the page. */
export function unpackPart(name: string) {
  const holder = document.getElementById(`packed-${name}`);
  holder?.remove();
  return pipe(fromBase85(holder?.textContent ?? ""), new DecompressionStream("gzip"));
}

export class TooLarge extends Error {}

/** Passes bytes through a compressor or a decompressor, and gives up beyond `most` bytes. */
export async function pipe(
  bytes: Uint8Array<ArrayBuffer>,
  through: CompressionStream | DecompressionStream,
  most = Infinity,
): Promise<Uint8Array<ArrayBuffer>> {
  // Deflate swells at most about a thousandfold, so no one piece can swell to very much.
  const size = Math.min(bytes.length, most / 1000);
  let taken = 0;
  const source = new ReadableStream<BufferSource>({
    pull: (stream) =>
      taken < bytes.length
        ? stream.enqueue(bytes.slice(taken, (taken += Math.ceil(size))))
        : stream.close(),
  });
  const reader = source.pipeThrough(through).getReader();
  const pieces: Uint8Array[] = [];
  let length = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    pieces.push(next.value);
    length += next.value.length;
    if (length > most) {
      await reader.cancel();
      throw new TooLarge();
    }
  }
  const whole = new Uint8Array(length);
  for (const piece of pieces.reverse()) whole.set(piece, (length -= piece.length));
  return whole;
}
