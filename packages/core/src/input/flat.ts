import { IS_COPY, IS_SMALL } from "../model/build.ts";
import { isRecord, type Named } from "../model/values.ts";
import { BranchBuilder } from "./branch-builder.ts";
import type { Branch } from "./branch.ts";
import { PastLimit, type Limits } from "./limits.ts";
import { percentDecode } from "./percent.ts";
import { LONGEST_REMEMBERED_KEY, Routes, type Layout, type Reader, type Route } from "./routes.ts";
import { scanForm } from "./scan-form.ts";
import { isUrlencoded } from "./urlencoded.ts";

/** How many direct keys a reader remembers, less one. It is a mask for their positions. */
export const DIRECT_KEYS_MASK = 63;

/** Reads any input that has top-level keys into a `Branch` of one layout. */
export class FlatReader {
  /** Whether the last object had only direct keys, and so could have been read with no scan. */
  wasDirect = true;
  /** Keys that are known to be direct, each at the position where it was last seen. */
  readonly directKeys: string[];
  private readonly decoded: Reader;
  private readonly encoded: Reader;

  /** `normalise` gives the spelling under which a key is filed. */
  constructor(layout: Layout, normalise: (key: string) => string = (key) => key) {
    this.decoded = { ...layout, decode: normalise };
    this.encoded = IS_SMALL ? this.decoded : { ...layout, decode: (key) => normalise(percentDecode(key)) };
    const [name] = layout.names ?? [];
    this.directKeys = name === undefined ? [] : Array.from({ length: DIRECT_KEYS_MASK + 1 }, () => name);
  }

  /** A branch, or the input itself if it has no keys. */
  read(input: unknown, limits: Limits): unknown {
    if (!IS_COPY && isUrlencoded(input)) {
      // A browser's own parser gives the same entries, and adds nothing to a bundle.
      return IS_SMALL ? this.read(new URLSearchParams(input.text), limits) : scanForm(input.text, this.encoded, limits);
    }
    if (!IS_COPY && isRecord(input)) return this.scanRecord(input, limits);
    return hasEntries(input) ? (scanEntries(input, this.decoded, limits) ?? input) : input;
  }

  /** Whether a key that is not the one in `directKeys` is direct after all. */
  learn(key: string, position: number): boolean {
    if (key.length > LONGEST_REMEMBERED_KEY) return false;
    const routes = Routes.of(this.decoded);
    if (!routes.find(key, routes.start, Infinity).isDirect) return false;
    this.directKeys[position & DIRECT_KEYS_MASK] = key;
    return true;
  }

  private scanRecord(input: Named, limits: Limits): Branch {
    const routes = Routes.of(this.decoded);
    const builder = new BranchBuilder(this.decoded.shape);
    let route = routes.start;
    let isDirect = true;
    let keys = 0;
    // In this form of loop, V8 reads each value by its position rather than look its key up.
    for (const key in input) {
      if (!Object.prototype.hasOwnProperty.call(input, key)) continue;
      if (++keys > limits.keys) throw new PastLimit("keys", limits.keys);
      route = follow(routes, route, key, limits);
      isDirect &&= route.isDirect;
      const value = route.last && input[key];
      if (value !== undefined) builder.deliver(route, value);
    }
    this.wasDirect = isDirect;
    return builder.root;
  }
}

const ENTRY_TAGS = new Set(["URLSearchParams", "FormData", "Headers", "Map"].map((name) => `[object ${name}]`));

/** Goes by the tag, since polyfills and other realms have classes of their own. */
export function hasEntries(input: unknown): input is Iterable<readonly [unknown, unknown]> {
  return ENTRY_TAGS.has(Object.prototype.toString.call(input)) && Symbol.iterator in Object(input);
}

function follow(routes: Routes, previous: Route, key: string, limits: Limits): Route {
  const expected = previous.follower;
  const route = expected !== undefined && expected.key === key ? expected : routes.find(key, previous, limits.depth);
  if (route.depth > limits.depth) throw new PastLimit("depth", limits.depth);
  return route;
}

function scanEntries(input: Iterable<readonly [unknown, unknown]>, reader: Reader, limits: Limits): Branch | undefined {
  const routes = Routes.of(reader);
  const builder = new BranchBuilder(reader.shape);
  const isHeaders = !IS_COPY && Object.prototype.toString.call(input) === "[object Headers]";
  let route = routes.start;
  let keys = 0;
  for (const [key, value] of input) {
    if (++keys > limits.keys) throw new PastLimit("keys", limits.keys);
    if (typeof key !== "string" && typeof key !== "number") return undefined;
    // Header names have no case, so each goes to the param that spells it in any.
    for (const name of (isHeaders && reader.shape.spellings?.(String(key))) || [String(key)]) {
      route = follow(routes, route, name, limits);
      if (value !== undefined) builder.deliver(route, value);
    }
  }
  return builder.root;
}
