/** Decodes a key or a value of a form as WHATWG says: `+` is a space, and a `%` that starts no escape is itself. */
export const PERCENT = 0x25;
/** The byte of "+", which a form sends for a space. */
export const PLUS = 0x2b;
const SPACE = 0x20;

function hexDigit(byte = 0): number {
  if (byte >= 0x30 && byte <= 0x39) return byte - 0x30;
  const lower = byte | 0x20;
  return lower >= 0x61 && lower <= 0x66 ? lower - 0x57 : -1;
}

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Up to this length, ASCII is made into text faster by hand than by a call to the decoder. */
const SHORT = 40;

function textOf(bytes: Uint8Array, start: number, end: number, isAscii: boolean): string {
  if (!isAscii || end - start > SHORT) return decoder.decode(bytes.subarray(start, end));
  const codes = new Array<number>(end - start);
  for (let at = start; at < end; at++) codes[at - start] = bytes[at] ?? 0;
  return String.fromCharCode.apply(undefined, codes);
}

/** Decodes a stretch of bytes, writing over it. */
export function decodeInPlace(bytes: Uint8Array, start: number, end: number): string {
  let written = start;
  let bits = 0;
  for (let at = start; at < end; at++) {
    let byte = bytes[at] ?? 0;
    if (byte === PLUS) byte = SPACE;
    else if (byte === PERCENT && at + 2 < end) {
      // Negative if either is no hex digit.
      const escaped = (hexDigit(bytes[at + 1]) << 4) | hexDigit(bytes[at + 2]);
      if (escaped >= 0) {
        byte = escaped;
        at += 2;
      }
    }
    bits |= byte;
    bytes[written++] = byte;
  }
  return textOf(bytes, start, written, bits < 0x80);
}

/** Decodes a form's key or value: "a+b%21" is "a b!". */
export function percentDecode(text: string): string {
  if (!/[%+]/.test(text)) return text;
  const bytes = encoder.encode(text);
  return decodeInPlace(bytes, 0, bytes.length);
}
