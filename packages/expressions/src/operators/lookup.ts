import { timeOf } from "./dates.ts";
import { decimalOf, isExact, unmark, withinExactly } from "./exact.ts";

/** Equal numbers have equal keys, however they were written. */
function keyOf(value: unknown): string | undefined {
  const decimal = decimalOf(value);
  return decimal && `${decimal.sign}.${decimal.digits}e${decimal.magnitude}`;
}

/** V8 hashes numbers with no secret, so a client could send 10,000 that all share one bucket of a Set. Text is safe. */
function safeKey(value: unknown): unknown {
  return typeof value === "number" || typeof value === "string" ? typeof value + value : value;
}

function timeKeyOf(value: unknown): unknown {
  const time = timeOf(value);
  return Number.isNaN(time) ? time : safeKey(time);
}

/** The keys of the items, less `undefined` and `NaN`, which equal nothing. */
function keysOf<Key>(items: readonly unknown[], key: (item: unknown) => Key): Set<Key> {
  return new Set(items.map(key).filter((each) => each !== undefined && !Number.isNaN(each)));
}

/** A list that `in` searches many times, each in constant time. Its items may be marked. */
class Lookup {
  readonly #items: readonly unknown[];
  readonly #values: ReadonlySet<unknown>;
  readonly #times: ReadonlySet<unknown>;
  readonly #exactNumbers: ReadonlySet<string | undefined>;
  #numbers: ReadonlySet<string | undefined> | undefined;

  constructor(list: readonly unknown[]) {
    this.#items = Array.from({ length: list.length }, (_, at) => list[at]);
    const others = this.#items.filter((item) => !isExact(item)).map(unmark);
    this.#values = new Set(others.filter((value) => !Number.isNaN(value)).map(safeKey));
    this.#times = keysOf(others, timeKeyOf);
    this.#exactNumbers = keysOf(this.#items.filter(isExact), keyOf);
  }

  has(needle: unknown): boolean {
    if (isExact(needle)) return (this.#numbers ??= keysOf(this.#items, keyOf)).has(keyOf(needle));
    if (this.#values.has(safeKey(unmark(needle))) || this.#times.has(timeKeyOf(needle))) return true;
    return this.#exactNumbers.size > 0 && this.#exactNumbers.has(keyOf(needle));
  }
}

/** Prepares the right side of `in` for `withinLookup`. */
export function toLookup(haystack: unknown): unknown {
  return Array.isArray(haystack) ? new Lookup(haystack) : haystack;
}

/** `needle in haystack`, for a haystack that has been through `toLookup`. */
export function withinLookup(needle: unknown, haystack: unknown): boolean {
  return haystack instanceof Lookup ? haystack.has(needle) : withinExactly(needle, haystack);
}
