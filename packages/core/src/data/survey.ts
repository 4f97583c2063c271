/** A first pass over the data, which builds nothing: it holds the limits, and finds the refs that go in circles. */
import { isPlain } from "@parambind/expressions/internal";
import { splitKey } from "../model/key-path.ts";
import { ownOf, type Named } from "../model/values.ts";
import { holdingOf, type Holding, type Path } from "./format.ts";
import { textsIn } from "./locate.ts";
import { refuse } from "./mistake.ts";

/** How large a definition may be. A `ref` counts as what it stands for, each time that it is used. */
export interface DataLimits {
  /** Params, with lists and beans among them. Default 1,000. */
  readonly params: number;
  /** Jexl texts: each `when`, `mandatoryIf` and expression. Default 300. */
  readonly conditions: number;
  /** Levels of nesting, in params, dotted names and the values of options. Default 32. */
  readonly depth: number;
  /** Characters of JSON, without spaces and escapes. Default 250,000. */
  readonly size: number;
}

/** What the first pass has found. */
export interface Survey {
  /** The refs that lead back to themselves, with no `lazy` on the way. */
  readonly circular: ReadonlySet<unknown>;
}

/** A ref that is being followed. A `lazy` is listed too, with no name, since a circle may pass through it. */
type Passage = readonly [name: string | undefined, ref: unknown];

class Surveyor implements Survey {
  readonly circular = new Set<unknown>();
  readonly reached = new Set<string>();
  private readonly passages: Passage[] = [];
  /** Each ref that was met inside its own def, and the params that each def has without its refs. */
  private readonly returns: [name: string, path: Path][] = [];
  private readonly ownParams = new Map<string | undefined, Set<unknown>>();
  private readonly used = { params: 0, conditions: 0, size: 0 };

  constructor(
    private readonly defs: Named,
    private readonly limits: DataLimits,
  ) {}

  param(node: unknown, path: Path, depth: number): void {
    if (!isPlain(node)) refuse(path, 'a param must be an object, such as { "type": "string" }.');
    this.count("params", 1, path);
    const def = this.passages.findLast(([name]) => name !== undefined)?.[0];
    this.ownParams.set(def, (this.ownParams.get(def) ?? new Set()).add(node));
    this.checkDepth(depth, path);
    const { type, ref, attributeName } = node;
    if (typeof attributeName === "string") this.checkDepth(stepsIn(attributeName), [...path, "attributeName"]);
    for (const [key, held] of Object.entries(node)) {
      this.count("size", key.length + 4, path);
      if (held !== undefined) this.held(held, holdingOf(type, key), [...path, key], depth + 1);
    }
    this.count("conditions", textsIn(node, path).length, path);
    if (typeof ref === "string" && Object.hasOwn(this.defs, ref)) this.follow(ref, node, path, depth);
  }

  follow(name: string, ref: unknown, path: Path, depth: number): void {
    const start = this.passages.findIndex(([open]) => open === name);
    if (start >= 0) {
      const circle: Passage[] = [...this.passages.slice(start + 1), [name, ref]];
      if (circle.every(([open]) => open !== undefined)) for (const [, one] of circle) this.circular.add(one);
      this.returns.push([name, path]);
      return;
    }
    this.reached.add(name);
    this.passages.push([name, ref]);
    const def = ownOf(this.defs, name);
    // A def that is only another ref counts as a level, so that a chain of them has an end.
    this.param(def, ["defs", name], isPlain(def) && "ref" in def ? depth + 1 : depth);
    this.passages.pop();
  }

  /** A call makes the binders of a def anew for each ref to it, so a ref in a circle counts as one more round. */
  countReturns(): void {
    for (const [name, path] of this.returns) this.count("params", this.ownParams.get(name)?.size ?? 0, path);
  }

  private held(held: unknown, holding: Holding, path: Path, depth: number): void {
    switch (holding) {
      case "value":
        return this.value(held, path, 0);
      case "param":
        return this.param(held, path, depth);
      case "later":
        this.passages.push([undefined, held]);
        this.param(held, path, depth);
        return void this.passages.pop();
      case "list":
        if (!Array.isArray(held)) refuse(path, 'must be a list of params, such as [{ "type": "string" }].');
        for (const [index, node] of held.entries()) this.param(node, [...path, index], depth);
        return;
      case "named":
        if (!isPlain(held)) refuse(path, 'must be params by name, such as { "name": { "type": "string" } }.');
        for (const [name, node] of Object.entries(held)) {
          this.count("size", name.length + 4, path);
          this.param(node, [...path, name], depth + stepsIn(name) - 1);
        }
    }
  }

  private value(value: unknown, path: Path, depth: number): void {
    this.checkDepth(depth, path);
    if (Array.isArray(value) || isPlain(value)) {
      for (const [key, inner] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
        this.count("size", typeof key === "string" ? key.length + 4 : 1, path);
        if (inner !== undefined || typeof key === "number") this.value(inner, [...path, key], depth + 1);
      }
    } else if (value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value)) {
      this.count("size", String(value).length + (typeof value === "string" ? 2 : 0), path);
    } else {
      refuse(path, 'this is not JSON. Write { "date": … }, { "bigint": … }, { "regexp": … } or { "code": … }.');
    }
  }

  private count(limit: "params" | "conditions" | "size", amount: number, path: Path): void {
    this.used[limit] += amount;
    if (this.used[limit] <= this.limits[limit]) return;
    const unit = limit === "size" ? "characters" : limit;
    refuse(
      path,
      `the definition has more than ${this.limits[limit]} ${unit}, with each ref written out (limits.${limit}).`,
    );
  }

  private checkDepth(depth: number, path: Path): void {
    if (depth > this.limits.depth) refuse(path, `this is nested more than ${this.limits.depth} deep (limits.depth).`);
  }
}

function stepsIn(name: string): number {
  return Math.max(splitKey(name).length, name.split(".").length);
}

/** Goes through the schema, and the defs that it does not use. After that each child is known to be an object. */
export function survey(schema: unknown, defs: Named, limits: Partial<DataLimits> = {}): Survey {
  const { params = 1000, conditions = 300, depth = 32, size = 250_000 } = limits;
  const surveyor = new Surveyor(defs, { params, conditions, depth, size });
  surveyor.param(schema, ["schema"], 1);
  for (const name of Object.keys(defs))
    if (!surveyor.reached.has(name)) surveyor.follow(name, undefined, ["defs", name], 1);
  surveyor.countReturns();
  return surveyor;
}
