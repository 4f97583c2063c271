const PERCENT = 0x25;
const PLUS = 0x2b;

function hexDigit(code: number): number {
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const lower = code | 0x20;
  return lower >= 0x61 && lower <= 0x66 ? lower - 0x57 : -1;
}

/** The byte that the escape at `position` spells, or -1 if there is no escape. */
function escapeAt(text: string, position: number, end: number): number {
  if (position + 2 >= end || text.charCodeAt(position) !== PERCENT) return -1;
  const high = hexDigit(text.charCodeAt(position + 1));
  const low = hexDigit(text.charCodeAt(position + 2));
  return high < 0 || low < 0 ? -1 : high * 16 + low;
}

/** Above this length, joining pieces would cost more memory than decoding bytes. */
const LONGEST_JOINED = 256;

/** Decodes a key or a value of a form as WHATWG says: `+` is a space, and a `%` that starts no escape is itself. */
export function percentDecode(text: string, start = 0, end = text.length): string {
  if (end - start > LONGEST_JOINED) return decodeBytes(text.slice(start, end));
  let decoded = "";
  let from = start;
  for (let position = start; position < end; position++) {
    const code = text.charCodeAt(position);
    if (code === PLUS) {
      decoded += text.slice(from, position) + " ";
      from = position + 1;
    } else if (code === PERCENT) {
      let unit = escapeAt(text, position, end);
      let width = 3;
      if (unit < 0) continue;
      if (unit >= 0x80) {
        // Two bytes spell the letters of most alphabets, and are read here. Longer and broken sequences are not.
        const trail = escapeAt(text, position + 3, end);
        if (unit < 0xc2 || unit > 0xdf || (trail & ~0x3f) !== 0x80) return decodeBytes(text.slice(start, end));
        unit = ((unit & 0x1f) << 6) | (trail & 0x3f);
        width = 6;
      }
      decoded += text.slice(from, position) + String.fromCharCode(unit);
      from = position + width;
      position = from - 1;
    }
  }
  return decoded + text.slice(from, end);
}

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

function decodeBytes(text: string): string {
  const bytes = encoder.encode(text);
  let length = 0;
  for (let position = 0; position < bytes.length; position++) {
    const byte = bytes[position] ?? 0;
    const high = byte === PERCENT ? hexDigit(bytes[position + 1] ?? 0) : -1;
    const low = high < 0 ? -1 : hexDigit(bytes[position + 2] ?? 0);
    if (low >= 0) position += 2;
    bytes[length++] = low >= 0 ? high * 16 + low : byte === PLUS ? 0x20 : byte;
  }
  return decoder.decode(bytes.subarray(0, length));
}
