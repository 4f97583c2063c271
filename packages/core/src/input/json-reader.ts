/**
 * Reads JSON from its bytes. It gives exactly what `parseJson` gives, or else `undefined`, and so decides nothing: broken
 * or unusual JSON is left to that. It is the faster of the two because it expects each key, and makes no string for it.
 */
import { DOUBLE_DIGITS } from "@parambind/expressions/internal";
import { isHighIndex, type Named } from "../model/values.ts";
import type { KeyOrder, KeyOrders } from "./json-keys.ts";
import type { KeepsText } from "./json.ts";
import { LongNumber } from "./long-number.ts";

/** Makes the text of ASCII bytes, of which there are at most `SHORT_TEXT`. */
export type MakeText = (start: number, length: number) => string;

/** Up to this length, ASCII is made into text faster by hand than by a call to the decoder. */
export const SHORT_TEXT = 48;

/** The value of JSON, or `undefined` where that is left to `parseJson`. */
export type JsonReader = (json: string | Uint8Array, orders: KeyOrders, keepsText: KeepsText) => unknown;

/** The largest JSON that is read here. The system gives the buffer memory only as far as it has been filled. */
const CAPACITY = 1024 * 1024;
const DEEPEST = 64;
/** `JSON.parse` is faster with undeclared keys, so beyond a few, it gets text that has one in this many bytes. */
const BYTES_PER_UNDECLARED = 64;
const FEW_UNDECLARED = 8;

const [SPACE, QUOTE, COMMA, MINUS, POINT, ZERO, COLON, BACKSLASH] = [0x20, 0x22, 0x2c, 0x2d, 0x2e, 0x30, 0x3a, 0x5c];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];
/** "true", "null" and "alse", as words of four bytes. */
const [TRUE, NULL, ALSE] = [0x65757274, 0x6c6c756e, 0x65736c61];
/** Room for 16 values. It has no holes, so neither have the arrays that are cut from a copy of it. */
const NO_VALUES: readonly unknown[] = /* @__PURE__ */ Array.from({ length: 16 });
const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

/** Makes the reader. Its functions share one buffer, whose address V8 writes into their code. None of them runs user code. */
export function jsonReader(textMakerFor: (bytes: Uint8Array) => MakeText): JsonReader {
  // A zero after the JSON ends every loop. The rest is room for a word that starts there.
  const bytes = new Uint8Array(CAPACITY + 8);
  const room = bytes.subarray(0, CAPACITY);
  const view = new DataView(bytes.buffer);
  const makeText = textMakerFor(bytes);
  const encoder = new TextEncoder();
  const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  const powersOfTen = Float64Array.from({ length: DOUBLE_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
  /** `at` is where the last value ended. Each function is told where to start, so that its loops keep that in a register. */
  const state = { at: 0, end: 0, undeclared: 0 };
  let orders: KeyOrders;
  let keepsText: KeepsText;

  // No byte is read past the closing zero. A long key may be looked for past the buffer's end, which throws and so gives up.
  const byteAt = (at: number): number => bytes[at] as number;
  const wordAt = (at: number): number => view.getInt32(at, true);

  function pastSpace(at: number): number {
    for (let byte = byteAt(at); byte === SPACE || byte === 0x0a || byte === 0x0d || byte === 0x09;) byte = byteAt(++at);
    return at;
  }

  /** Has the high bit of a byte set if one of the word's bytes is a quote or a backslash. */
  function delimitersIn(word: number): number {
    const quotes = word ^ 0x22222222;
    const backslashes = word ^ 0x5c5c5c5c;
    return (((quotes - 0x01010101) & ~quotes) | ((backslashes - 0x01010101) & ~backslashes)) & 0x80808080;
  }

  /** Reads a string that has an escape or is not ASCII, at `at` or later. It throws if that is not valid. */
  function readUnusualText(start: number, at: number): string | undefined {
    const { end } = state;
    let needsParsing = false;
    for (; ; at++) {
      for (let word = wordAt(at); at < end && delimitersIn(word) === 0; word = wordAt((at += 4)))
        if ((word - 0x20202020) & ~word & 0x80808080) needsParsing = true;
      if (at >= end) return undefined;
      let byte = byteAt(at);
      for (; byte !== QUOTE && byte !== BACKSLASH; byte = byteAt(++at)) if (byte < SPACE) needsParsing = true;
      if (byte === QUOTE) break;
      needsParsing = true;
      at++;
    }
    state.at = at + 1;
    if (at >= end) return undefined;
    if (!needsParsing) return decoder.decode(bytes.subarray(start, at));
    return JSON.parse(decoder.decode(bytes.subarray(start - 1, at + 1)));
  }

  /** Reads a string from after its opening quote. The text is a copy, so it does not keep the body alive. */
  function readText(start: number): string | undefined {
    let at = start;
    // Four bytes at a time, until one is a quote, a backslash, a control character or not ASCII.
    let stops: number;
    for (; ; at += 4) {
      const word = wordAt(at);
      stops =
        (word | (word - 0x20202020) | ((word ^ 0x22222222) - 0x01010101) | ((word ^ 0x5c5c5c5c) - 0x01010101)) &
        0x80808080;
      if (stops !== 0) break;
    }
    at += (31 - Math.clz32(stops & -stops)) >> 3;
    if (byteAt(at) !== QUOTE) return readUnusualText(start, at);
    state.at = at + 1;
    return at - start <= SHORT_TEXT ? makeText(start, at - start) : decoder.decode(bytes.subarray(start, at));
  }

  function readLongNumber(start: number): number | LongNumber | undefined {
    let at = start;
    for (let byte = byteAt(at); (byte >= 0x2b && byte <= 0x39 && byte !== COMMA) || (byte | 0x20) === 0x65;)
      byte = byteAt(++at);
    const text = at - start <= SHORT_TEXT ? makeText(start, at - start) : "";
    if (!NUMBER.test(text)) return undefined;
    state.at = at;
    return keepsText(text) ? new LongNumber(text) : Number(text);
  }

  function readNumber(start: number): number | LongNumber | undefined {
    const first = byteAt(start) === MINUS ? start + 1 : start;
    let at = first;
    let value = 0;
    let digit = byteAt(at) - ZERO;
    for (; digit >>> 0 < 10; digit = byteAt(++at) - ZERO) value = value * 10 + digit;
    if (at === first || (at > first + 1 && byteAt(first) === ZERO)) return undefined;
    let places = 0;
    if (digit === POINT - ZERO) {
      for (digit = byteAt(++at) - ZERO; digit >>> 0 < 10; digit = byteAt(++at) - ZERO, places++)
        value = value * 10 + digit;
      if (places === 0) return undefined;
    }
    if (at - first > DOUBLE_DIGITS || ((digit + ZERO) | 0x20) === 0x65) return readLongNumber(start);
    state.at = at;
    // Both operands are exact, so the quotient is the nearest double.
    if (places !== 0) value /= powersOfTen[places] ?? NaN;
    if (first !== start) value = -value;
    // A whole number is stored without a box only if V8 can see that it is one.
    return (value | 0) === value && first === start ? value | 0 : value;
  }

  function readWord(at: number): boolean | null | undefined {
    const isFalse = byteAt(at) === 0x66 && wordAt(at + 1) === ALSE;
    state.at = at + (isFalse ? 5 : 4);
    return isFalse ? false : wordAt(at) === TRUE ? true : wordAt(at) === NULL ? null : undefined;
  }

  /** `values` has those of the objects and arrays that are still open, up to `top`. An object here starts with `order`. */
  function readValue(at: number, order: KeyOrder, values: unknown[], top: number, depth: number): unknown {
    let byte = byteAt(at);
    if (byte <= SPACE) byte = byteAt((at = pastSpace(at)));
    if (byte === QUOTE) return readText(at + 1);
    if (byte < COLON) return readNumber(at);
    if (byte === OPEN_OBJECT) return readObject(at + 1, order, values, top, depth + 1);
    return byte === OPEN_ARRAY ? readArray(at + 1, order, values, top, depth + 1) : readWord(at);
  }

  /** The position of the next byte that is not a space. */
  function next(at: number): number {
    return byteAt(at) > SPACE ? at : pastSpace(at);
  }

  function readArray(
    at: number,
    order: KeyOrder,
    values: unknown[],
    start: number,
    depth: number,
  ): unknown[] | undefined {
    if (depth > DEEPEST) return undefined;
    let top = start;
    if (byteAt((at = next(at))) !== CLOSE_ARRAY) {
      for (; ; at++) {
        const item = readValue(at, order, values, top, depth);
        if (item === undefined) return undefined;
        values[top++] = item;
        if (byteAt((at = next(state.at))) !== COMMA) break;
      }
    }
    state.at = at + 1;
    // A slice has the exact size. `push` leaves room for 16 more items, which would triple the memory of `[[[…]]]`.
    return byteAt(at) === CLOSE_ARRAY ? values.slice(start, top) : undefined;
  }

  /** Whether the last key of an order stands at `at`, with its colon. */
  function standsAt(order: KeyOrder, at: number): boolean {
    const length = order.byteLength;
    if (view.getInt32(at, true) !== order.first || view.getInt32(at + length - 4, true) !== order.last) return false;
    return length <= 8 || hasMiddle(order, at);
  }

  function hasMiddle(order: KeyOrder, at: number): boolean {
    const length = order.byteLength;
    if (wordAt(at + 4) !== order.second || wordAt(at + length - 8) !== order.lastButOne) return false;
    for (let word = 0; word * 4 < length - 16; word++)
      if (wordAt(at + 8 + word * 4) !== order.middle[word]) return false;
    return true;
  }

  /** Reads a key and its colon. */
  function readKey(at: number): string | undefined {
    const name = byteAt(at) === QUOTE ? readText(at + 1) : undefined;
    if (name === undefined || byteAt((at = next(state.at))) !== COLON) return undefined;
    state.at = at + 1;
    return name;
  }

  /** Reads a key that was not the one expected. It gives the order with that key, or else the key itself. */
  function readOtherKey(at: number, order: KeyOrder): KeyOrder | string | undefined {
    for (const longer of order.longer) {
      state.at = at + longer.byteLength;
      if (standsAt(longer, at)) return (order.follower = longer);
    }
    const name = readKey(at);
    return name !== undefined && orders.declares(name) ? (orders.after(order, name) ?? name) : name;
  }

  function objectOf(order: KeyOrder, values: unknown[], start: number): Named {
    return order.make === undefined ? orders.objectOf(order, values, start) : order.make(values, start);
  }

  function readObject(at: number, order: KeyOrder, values: unknown[], start: number, depth: number): Named | undefined {
    if (depth > DEEPEST) return undefined;
    if (byteAt((at = next(at))) !== CLOSE_OBJECT) {
      for (let top = start; ; at = next(at + 1)) {
        const { follower } = order;
        if (follower !== undefined && standsAt(follower, at)) {
          order = follower;
          at += follower.byteLength;
        } else {
          const key = readOtherKey(at, order);
          if (typeof key !== "object") return readRest(objectOf(order, values, start), key, values, top, depth);
          order = key;
          at = state.at;
        }
        const value = readValue(at, order.inner ?? order, values, top, depth);
        if (value === undefined) return undefined;
        values[top++] = value;
        if (byteAt((at = next(state.at))) !== COMMA) break;
      }
    }
    state.at = at + 1;
    return byteAt(at) === CLOSE_OBJECT ? objectOf(order, values, start) : undefined;
  }

  /** Adds the key that has just been read, which is in no order, and all that follow it. */
  function readRest(
    object: Named,
    name: string | undefined,
    values: unknown[],
    top: number,
    depth: number,
  ): Named | undefined {
    for (; name !== undefined; name = readKey(next(state.at))) {
      let { at } = state;
      const isDeclared = orders.declares(name);
      // Setting "__proto__", or what a frozen prototype has, would not make a property.
      if (!isDeclared && (name in Object.prototype || ++state.undeclared > FEW_UNDECLARED + at / BYTES_PER_UNDECLARED))
        break;
      if (!isDeclared && isHighIndex(name)) break;
      const value = readValue(at, orders.startUnder(isDeclared ? name : ""), values, top, depth);
      if (value === undefined) break;
      object[name] = value;
      state.at = (at = next(state.at)) + 1;
      if (byteAt(at) !== COMMA) return byteAt(at) === CLOSE_OBJECT ? object : undefined;
    }
    return undefined;
  }

  /** Copies JSON to the buffer, and gives its length in bytes, or -1 if it has no place there. */
  function load(json: string | Uint8Array): number {
    if (json.length > CAPACITY) return -1;
    if (typeof json !== "string") return (bytes.set(json), json.length);
    const { read, written } = encoder.encodeInto(json, room);
    // UTF-8 has no way to write half of a surrogate pair.
    return read === json.length && (written === read || !/\p{Surrogate}/u.test(json)) ? written : -1;
  }

  return (json, known, keeps) => {
    const end = load(json);
    if (end < 0) return undefined;
    bytes[end] = 0;
    state.end = end;
    state.undeclared = 0;
    orders = known;
    keepsText = keeps;
    try {
      // A new array takes new values faster than one that has been there for long, and keeps none of them alive.
      const value = readValue(0, known.root, NO_VALUES.slice(), 0, 0);
      return next(state.at) === end ? value : undefined;
    } catch {
      return undefined;
    }
  };
}
