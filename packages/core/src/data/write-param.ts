/** One param as data, for the server's copy and the browser's alike. */
import { isPlain } from "@parambind/expressions/internal";
import { definitionOf, type Definition } from "../model/definition.ts";
import type { Named } from "../model/values.ts";
import { CLASS_KEY, holdingOf, mapValues, ORDERED, type Json, type ParamData, type Path } from "./format.ts";
import { mistake } from "./mistake.ts";
import { writeValue, type Namer } from "./write-value.ts";

/** What a builder was given. */
export interface Declaration {
  readonly type: Json;
  readonly args: Readonly<Named>;
  readonly options: object;
}

/** How the parts of a param are written. */
export interface Parts {
  /** A param under the argument or option `key`, and there under `name` if that holds several by name. */
  param(definition: Definition, path: Path, key: string, name?: string): ParamData;
  /** The schema that a `p.lazy` stands for. */
  later(find: () => unknown, path: Path): ParamData;
  readonly named: Namer;
}

function written(type: Json, key: string, held: unknown, path: Path, parts: Parts): Json {
  // The builder has checked each shape.
  switch (holdingOf(type, key)) {
    case "value":
      return writeValue(held, path, parts.named);
    case "param":
      return parts.param(definitionOf(held), path, key);
    case "later":
      return parts.later(held as () => unknown, path);
    case "list":
      return (held as unknown[]).map((param, index) => parts.param(definitionOf(param), [...path, index], key));
    case "named":
      return mapValues(held as Named, (param, name) => parts.param(definitionOf(param), [...path, name], key, name));
  }
}

/** Options under their own names and in their own order, less those that are `undefined`. */
export function writeOptions(options: object, path: Path, parts: Parts): ParamData {
  const given = Object.entries(options).filter(([, held]) => held !== undefined);
  const renamed = given.map(([name, held]) => [name === "type" ? CLASS_KEY : name, held] as const);
  return mapValues(Object.fromEntries(renamed), (held, key) => written(null, key, held, [...path, key], parts));
}

/** A param's type, its options and then its children. */
export function writeParam({ type, args, options }: Declaration, path: Path, parts: Parts): ParamData {
  const own = writeOptions(options, path, parts);
  const children = mapValues(args, (held, key) => written(type, key, held, [...path, key], parts));
  const order = ORDERED.flatMap((key) => (isPlain(args[key]) ? Object.keys(args[key]) : []));
  return { type, ...own, ...children, ...(order.length > 1 && { order }) };
}

const MOST_DEFS = 1000;

/** The `defs` of the data that is being written. */
export class Defs {
  private readonly writers = new Map<string, (path: Path) => ParamData>();

  /** Gives a new def its name: the schema's own, or else that of the place where it is first used. */
  add({ options }: Definition, usedAt: Path, write: (path: Path) => ParamData): string {
    if (this.writers.size === MOST_DEFS) {
      throw mistake("toData", usedAt, "a p.lazy builds a new schema each time. Have it return a constant.");
    }
    const own: unknown = Reflect.get(options, "name");
    const place = usedAt.findLast((_, position) => ["params", "variants"].includes(String(usedAt[position - 1])));
    const wanted = String(own ?? place ?? "schema");
    let name = wanted;
    for (let count = 2; this.writers.has(name); count++) name = `${wanted}${count}`;
    this.writers.set(name, write);
    return name;
  }

  /** Writes each, with those that are added on the way. */
  written(): { defs?: Record<string, ParamData> } {
    const defs = Array.from(this.writers, ([name, write]) => [name, write(["defs", name])] as const);
    return defs.length > 0 ? { defs: Object.fromEntries(defs) } : {};
  }
}

/** Whether a param was made by `defineType`, whatever its name. */
export function isCustom({ args }: Definition): boolean {
  return "definition" in args;
}

/** Whether a param belongs to a decorated class, which converts and checks by its own code. */
export function isOfClass({ type, hints }: Definition): boolean {
  return hints !== undefined || (type.kind === "bean" && type.inspector !== undefined);
}
