/** What the JSON reader remembers of the objects that it has read: which of a schema's names came in which order. */
import type { Named } from "../model/values.ts";

/** Makes an object from the values that lie in `values` from `start` on. */
export type MakeObject = (values: readonly unknown[], start: number) => Named;

/** Writes the `MakeObject` for these names. */
export type GenerateMaker = (names: readonly string[]) => MakeObject;

// Clients choose the order of their keys, so a schema remembers only so many orders, and writes code only for common ones.
const MOST_ORDERS = 1000;
const MOST_MAKERS = 100;
const USES_BEFORE_MAKER = 8;

const encoder = /* @__PURE__ */ new TextEncoder();

/** The keys that an object has had so far. */
export class KeyOrder {
  /** The last key as `"name":` in UTF-8: its length, and its first and last words of four bytes, which may overlap. */
  declare readonly byteLength: number;
  declare readonly first: number;
  declare readonly last: number;
  /** For a key of more than 8 bytes, the word after the first and the one before the last. */
  declare readonly second: number;
  declare readonly lastButOne: number;
  /** For a key of more than 16 bytes, the words between those. */
  declare readonly middle: readonly number[];
  /** The order that came of this one last time. Clients repeat themselves, so most keys need no lookup. */
  declare follower: KeyOrder | undefined;
  /** The other orders that have come of it. */
  declare readonly longer: KeyOrder[];
  /** Where an object under the last key starts. */
  declare inner: KeyOrder | undefined;
  declare make: MakeObject | undefined;
  declare uses: number;

  constructor(readonly names: readonly string[]) {
    const key = encoder.encode(`${JSON.stringify(names.at(-1) ?? "a")}:`);
    const { length } = key;
    const view = new DataView(key.buffer, key.byteOffset);
    const wordAt = (at: number): number => (at >= 0 && at + 4 <= length ? view.getInt32(at, true) : 0);
    this.byteLength = length;
    this.first = wordAt(0);
    this.last = wordAt(length - 4);
    this.second = wordAt(4);
    this.lastButOne = wordAt(length - 8);
    this.middle = Array.from({ length: Math.ceil((length - 16) / 4) }, (_, word) => wordAt(8 + word * 4));
    this.follower = undefined;
    this.longer = [];
    this.inner = undefined;
    this.make = undefined;
    this.uses = 0;
  }
}

/** The orders that one schema's names have come in. No other key is remembered, or written into code. */
export class KeyOrders {
  readonly root: KeyOrder = new KeyOrder([]);
  /** For each name, where an object under it starts. */
  private readonly starts = new Map<string, KeyOrder>();
  private orders = 0;
  private makers = 0;

  constructor(
    private readonly names: ReadonlySet<string>,
    private readonly generate: GenerateMaker,
  ) {}

  /** Whether the schema has this name anywhere. */
  declares(name: string): boolean {
    return this.names.has(name);
  }

  /** The order that has a declared `name` after `order`, if there is room for it. */
  after(order: KeyOrder, name: string): KeyOrder | undefined {
    const known = order.longer.find(({ names }) => names.at(-1) === name);
    if (known || this.orders >= MOST_ORDERS) return known;
    const longer = new KeyOrder([...order.names, name]);
    longer.inner = this.startUnder(name);
    order.longer.push(longer);
    this.orders++;
    return longer;
  }

  /** Where an object under a declared name starts. */
  startUnder(name: string): KeyOrder {
    let start = this.starts.get(name);
    if (start === undefined) this.starts.set(name, (start = new KeyOrder([])));
    return start;
  }

  /** Makes the object of an order that has no `make` yet. */
  objectOf(order: KeyOrder, values: readonly unknown[], start: number): Named {
    if (++order.uses === USES_BEFORE_MAKER && this.makers++ < MOST_MAKERS) order.make = this.generate(order.names);
    const object: Named = {};
    order.names.forEach((name, position) => (object[name] = values[start + position]));
    return object;
  }
}
