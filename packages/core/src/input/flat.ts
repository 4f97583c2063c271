import { Branch } from "./branch.ts";
import { PastLimit, type Limits } from "./limits.ts";
import { percentDecode } from "./percent.ts";
import { deliver, Routes, type Layout, type Reader, type Route } from "./routes.ts";
import { isPlain, isRecord, type Named } from "./sent.ts";
import { scanUrlencoded, Urlencoded } from "./urlencoded.ts";

/** Reads any input that has top-level keys into a `Branch` of one layout. */
export class FlatReader {
  private readonly decoded: Reader;
  private readonly encoded: Reader;

  /** `normalise` gives the spelling under which a key is filed. */
  constructor(layout: Layout, normalise: (key: string) => string = (key) => key) {
    this.decoded = { ...layout, decode: normalise };
    this.encoded = { ...layout, decode: (key) => normalise(percentDecode(key)) };
  }

  /** A branch, or the input itself if it has no keys. */
  read(input: unknown, limits: Limits): unknown {
    if (isPlain(input)) return scanRecord(input, this.decoded, limits);
    if (input instanceof Urlencoded) return scanUrlencoded(input.text, this.encoded, limits);
    if (hasEntries(input)) return scanEntries(input, this.decoded, limits) ?? input;
    return isRecord(input) ? scanRecord(input, this.decoded, limits) : input;
  }
}

const ENTRY_TAGS = new Set(["URLSearchParams", "FormData", "Headers", "Map"].map((name) => `[object ${name}]`));

/** Goes by the tag, since polyfills and other realms have classes of their own. */
function hasEntries(input: unknown): input is Iterable<readonly [unknown, unknown]> {
  return ENTRY_TAGS.has(Object.prototype.toString.call(input)) && Symbol.iterator in Object(input);
}

function follow(routes: Routes, previous: Route, key: string, limits: Limits): Route {
  const expected = previous.follower;
  const route = expected !== undefined && expected.key === key ? expected : routes.find(key, previous, limits.depth);
  if (route.depth > limits.depth) throw new PastLimit("depth", limits.depth);
  return route;
}

function scanRecord(input: Named, reader: Reader, limits: Limits): Branch {
  const keys = Object.keys(input);
  if (keys.length > limits.keys) throw new PastLimit("keys", limits.keys);
  const routes = Routes.of(reader);
  const root = new Branch(reader.shape);
  let route = routes.start;
  for (const key of keys) {
    route = follow(routes, route, key, limits);
    const value = route.hop && input[key];
    if (value !== undefined) deliver(root, route, value);
  }
  return root;
}

function scanEntries(input: Iterable<readonly [unknown, unknown]>, reader: Reader, limits: Limits): Branch | undefined {
  const routes = Routes.of(reader);
  const root = new Branch(reader.shape);
  const isHeaders = Object.prototype.toString.call(input) === "[object Headers]";
  let route = routes.start;
  let keys = 0;
  for (const [key, value] of input) {
    if (++keys > limits.keys) throw new PastLimit("keys", limits.keys);
    if (typeof key !== "string" && typeof key !== "number") return undefined;
    // Header names have no case, so each goes to the param that spells it in any.
    for (const name of (isHeaders && reader.shape.spellings?.(String(key))) || [String(key)]) {
      route = follow(routes, route, name, limits);
      if (value !== undefined) deliver(root, route, value);
    }
  }
  return root;
}
