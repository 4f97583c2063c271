import { IS_SMALL } from "../model/build.ts";
import { indexOf, splitKey } from "../model/key-path.ts";
import { OPEN, type Shape } from "./branch.ts";
import { PastLimit } from "./limits.ts";

/** One step of a route, and the steps before it. */
export interface RouteStep {
  readonly step: string;
  readonly slot: number;
  /** The shape of what lies under the step. */
  readonly shape: Shape;
  readonly previous: RouteStep | undefined;
}

/** The way from a flat key to its slot, worked out once. */
export interface Route {
  /** The key as it was sent. */
  readonly key: string;
  /** The last step, or `undefined` for a key that is ignored. */
  readonly last: RouteStep | undefined;
  /** Names the steps before the last. It is the same for the cells of one row. */
  readonly holder: string;
  readonly depth: number;
  /** The key ends in `[]`. */
  readonly appends: boolean;
  /** The key is ignored, or is one of the layout's `names`. */
  readonly isDirect: boolean;
  /** The key that came after this one last time. Clients repeat their order, so most keys need no lookup. */
  follower: Route | undefined;
  /** The key as the scanner of forms compares it, once that has expected it. */
  words: readonly number[] | undefined;
}

/** How a schema wants top-level keys read. */
export interface Layout {
  readonly shape: Shape;
  /** Undeclared keys are kept, to be reported. */
  readonly keepsUnknown: boolean;
  /** Keys are not split into steps. */
  readonly literal: boolean;
  /** Only an index is a step, so `a.b[0]` is the first item of "a.b". */
  readonly onlyIndexes?: boolean;
  /** Keys that can be read straight from an object that has no others, with no scan. */
  readonly names?: ReadonlySet<string>;
}

// Clients choose the keys, so all schemas together remember only so many, and start afresh when that is used up.
const MOST_ROUTES = 20_000;
/** A longer key is split anew each time, so that clients cannot fill memory with keys. */
export const LONGEST_REMEMBERED_KEY = 200;
const MOST_REMEMBERED_STEPS = 8;
let remembered = 0;
let tables = new WeakMap<Reader, Routes>();

/** A layout, and how the keys that it is given are encoded. */
export interface Reader extends Layout {
  decode(key: string): string;
}

/** The routes that one reader has seen. */
export class Routes {
  /** Its `follower` is the key that came first last time. */
  readonly start: Route = {
    key: "",
    last: undefined,
    holder: "",
    depth: 0,
    appends: false,
    isDirect: true,
    follower: undefined,
    words: undefined,
  };
  private readonly known = new Map<string, Route>();

  private constructor(private readonly reader: Reader) {}

  static of(reader: Reader): Routes {
    let routes = tables.get(reader);
    if (routes === undefined) tables.set(reader, (routes = new Routes(reader)));
    return routes;
  }

  /** The route of a key that was not the one expected after `previous`. */
  find(key: string, previous: Route, maxDepth: number): Route {
    // Remembering pays on a server, which sees the same keys again and again.
    if (IS_SMALL) return this.trace(key, maxDepth);
    let route = this.known.get(key);
    if (route === undefined) {
      if (key.length > LONGEST_REMEMBERED_KEY) return this.trace(key, maxDepth);
      route = this.trace(detached(key), maxDepth);
      if (route.depth > MOST_REMEMBERED_STEPS) return route;
      this.known.set(route.key, route);
      if (++remembered > MOST_ROUTES) [remembered, tables] = [0, new WeakMap()];
    }
    return (previous.follower = route);
  }

  private trace(key: string, maxDepth: number): Route {
    const { reader } = this;
    const steps = stepsFor(reader.decode(key), reader, maxDepth);
    const appends = steps.length > 1 && steps.at(-1) === "";
    if (appends) steps.pop();

    let last: RouteStep | undefined;
    let depth = 0;
    let shape: Shape | undefined = reader.shape;
    for (const step of steps) {
      // What lies under an undeclared step is never read, so the route ends there.
      if (shape === undefined) break;
      if (depth >= maxDepth) throw new PastLimit("depth", maxDepth);
      const inner: Shape | undefined = shape.inner(step);
      if (inner === undefined && depth === 0 && !reader.keepsUnknown) break;
      last = { step, slot: shape.slotOf(step), shape: inner ?? OPEN, previous: last };
      shape = inner;
      depth++;
    }
    // No step of several holds a "]".
    const joined = depth > 1 ? `${steps.slice(0, depth - 1).join("]")}]` : "";
    const holder = depth > 1 && depth <= MOST_REMEMBERED_STEPS ? detached(joined) : joined;
    const isDirect = depth === 0 || reader.names?.has(key) === true;
    return { key, last, holder, depth, appends, isDirect, follower: undefined, words: undefined };
  }
}

function stepsFor(key: string, { literal, onlyIndexes }: Layout, maxDepth: number): string[] {
  if (literal) return [key];
  // One step more shows that the key is too deep, and another may be its closing "[]".
  const steps = splitKey(key, maxDepth + 2);
  if (!onlyIndexes || steps.slice(1).every((step) => step === "" || indexOf(step) >= 0)) return steps;
  const open = key.lastIndexOf("[");
  const last = key.slice(open + 1, -1);
  return open > 0 && key.endsWith("]") && (last === "" || indexOf(last) >= 0) ? [key.slice(0, open), last] : [key];
}

/** V8's one copy of a text, which compares at once. A slice of a request's body would keep the whole body alive. */
function detached(key: string): string {
  // With a prototype, the object would get a hidden class of its own for each new key, which is ten times as slow.
  return Object.keys({ __proto__: null, [key]: true })[0] ?? key;
}
