/** Scans a raw form. It works on bytes, which JavaScript reads several times as fast as characters. */
import type { Branch } from "./branch.ts";
import { BranchBuilder } from "./branch-builder.ts";
import { PastLimit, type Limits } from "./limits.ts";
import { decodeInPlace, PERCENT, PLUS } from "./percent.ts";
import { Routes, type Reader, type Route } from "./routes.ts";

const AMPERSAND = 0x26;
const EQUALS = 0x3d;
const QUESTION_MARK = 0x3f;

/** Room for a closing "&", and for a word that starts there. */
const PADDING = 4;
const USUAL_SIZE = 16 * 1024;

/** V8 copies a slice of text that is shorter than this. A longer one keeps all of the text alive. */
const SHORTEST_SHARED_SLICE = 13;
/** A form up to this size may stay alive for the sake of one value. The values of a larger one are copied. */
const LARGEST_SHARED_FORM = 1024;

const encoder = new TextEncoder();

/** Room for a form's bytes, to be read one or four at a time. */
class FormBytes {
  readonly bytes: Uint8Array;
  readonly words: DataView;

  constructor(size: number) {
    this.bytes = new Uint8Array(size + PADDING);
    this.words = new DataView(this.bytes.buffer);
  }

  /** Writes ASCII text with an "&" after it, which ends every loop. It refuses any other text. */
  write(text: string): boolean {
    const { read, written } = encoder.encodeInto(text, this.bytes);
    if (read !== text.length || written !== read) return false;
    this.bytes[written] = AMPERSAND;
    return true;
  }
}

/** The buffer for forms of the usual size, while no scan is using it. */
let spare: FormBytes | undefined;

/** A key and its "=", four bytes to a word. */
function wordsOf(key: string): number[] {
  const text = `${key}=\0\0\0`;
  const byte = (at: number): number => text.charCodeAt(at) << (8 * (at & 3));
  const words: number[] = [];
  for (let at = 0; at <= key.length; at += 4) words.push(byte(at) | byte(at + 1) | byte(at + 2) | byte(at + 3));
  return words;
}

/** Whether a route's key stands at `start`, with its "=". */
function standsAt(route: Route, buffer: DataView, start: number): boolean {
  const words = (route.words ??= wordsOf(route.key));
  const last = words.length - 1;
  for (let word = 0; word < last; word++) if (buffer.getInt32(start + word * 4, true) !== words[word]) return false;
  const mask = -1 >>> (24 - 8 * (route.key.length & 3));
  return (buffer.getInt32(start + last * 4, true) & mask) === words[last];
}

/** A key that was seen before is neither decoded nor split. A position in `text` is the same in the buffer. */
function scan(text: string, { bytes, words }: FormBytes, reader: Reader, limits: Limits): Branch {
  const routes = Routes.of(reader);
  const builder = new BranchBuilder(reader.shape);
  let route = routes.start;
  let keys = 0;

  for (let at = bytes[0] === QUESTION_MARK ? 1 : 0; at < text.length; at++) {
    if (bytes[at] === AMPERSAND) continue;
    if (++keys > limits.keys) throw new PastLimit("keys", limits.keys);

    const expected = route.follower;
    if (expected !== undefined && standsAt(expected, words, at)) {
      route = expected;
      at += route.key.length + 1;
    } else {
      const keyStart = at;
      while (bytes[at] !== EQUALS && bytes[at] !== AMPERSAND) at++;
      route = routes.find(text.slice(keyStart, at), route, limits.depth);
      if (bytes[at] === EQUALS) at++;
    }
    if (route.depth > limits.depth) throw new PastLimit("depth", limits.depth);

    const start = at;
    let isEncoded = false;
    for (let byte = bytes[at]; byte !== AMPERSAND; byte = bytes[++at]) {
      if (byte === PERCENT || byte === PLUS) isEncoded = true;
    }
    const isCopied = isEncoded || (at - start >= SHORTEST_SHARED_SLICE && text.length > LARGEST_SHARED_FORM);
    if (route.last) builder.deliver(route, isCopied ? decodeInPlace(bytes, start, at) : text.slice(start, at));
  }
  return builder.root;
}

/** The same form with an escape for each byte that is not ASCII, as a browser would have sent it. */
function escaped(form: string): string {
  return form.replace(/\p{Surrogate}/gu, "\ufffd").replace(/[\x80-\uffff]+/g, (run) => encodeURIComponent(run));
}

/** Takes each value of a form straight to its slot. */
export function scanForm(form: string, reader: Reader, limits: Limits): Branch {
  const isUsual = form.length <= USUAL_SIZE;
  const buffer = isUsual ? (spare ?? new FormBytes(USUAL_SIZE)) : new FormBytes(form.length);
  if (!buffer.write(form)) return scanForm(escaped(form), reader, limits);
  // The function of a `p.lazy` can run during a scan, and could start another.
  if (isUsual) spare = undefined;
  try {
    return scan(form, buffer, reader, limits);
  } finally {
    if (isUsual) spare = buffer;
  }
}
