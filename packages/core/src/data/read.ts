/** From data to a schema. It imports no type but the bean, so that a page pays only for the builders that it hands in. */
import type { Condition } from "../model/condition.ts";
import { containerOf, definitionOf, resolved, type Definition } from "../model/definition.ts";
import type { Schema } from "../model/inference.ts";
import { suggestion } from "../model/options.ts";
import { paramOptionChecks } from "../model/param-options.ts";
import { SchemaError } from "../model/schema-error.ts";
import { ownOf, type Named } from "../model/values.ts";
import { standInsOf } from "../model/visit.ts";
import { bean } from "../types/bean/bean.ts";
import { CUSTOM_TYPE, type Wiring } from "../types/param.ts";
import { PATTERN_ENGINE } from "../types/text/rules.ts";
import { argumentsOf, CLASS_KEY, holdingOf, isObject, mapValues, ORDERED, VERSION } from "./format.ts";
import type { Code, Holding, Path } from "./format.ts";
import { stepsToNamed, stepsToText } from "./locate.ts";
import { refuse } from "./mistake.ts";
import { NOTES, standInsFor, type Notes } from "./notes.ts";
import { codeNamed, readValue } from "./read-value.ts";
import { survey, type DataLimits, type Survey } from "./survey.ts";
import { checkExpressionAllowed, checkOptionsAllowed, watchedEngine, type Trust } from "./trust.ts";

/** The options of `fromData`. */
export interface FromDataOptions extends Trust {
  /** What the data may name as `{ "code": name }`. Only its own keys count. */
  readonly code?: Code;
  /** How large the definition may be. */
  readonly limits?: Partial<DataLimits>;
}

/** What the reader builds with. */
export interface Builders {
  /** The builders that the data may use beside `bean`, by the names of their types: `p`, or a part of it. */
  readonly builders: object;
  /** What the beans are wired with. */
  readonly wiring: Wiring;
}

/** A param as every builder makes it. */
type Built = Schema & { with(options: Named): Built };

type Build = (...args: unknown[]) => Built;

const TOP_KEYS = ["$schema", "parambind", "schema", "defs"];

/** The parts of the data, once it is known to be of our version. */
function partsOf(data: unknown): { schema: unknown; defs: Named } {
  if (!isObject(data)) refuse([], `give an object, parsed from JSON such as { "parambind": ${VERSION}, "schema": … }.`);
  const { parambind: version, schema, defs = {} } = data;
  if (version !== VERSION) {
    const found = typeof version === "number" ? `is ${version}` : "must be a number";
    refuse(["parambind"], `the format's version ${found}, and this parambind reads version ${VERSION}.`);
  }
  const stray = Object.keys(data).find((key) => !TOP_KEYS.includes(key));
  if (stray !== undefined) refuse([stray], `unknown key.${suggestion(stray, TOP_KEYS)}`);
  if (!isObject(defs)) refuse(["defs"], "must be params by name.");
  return { schema, defs };
}

/** An argument's entries in the order that `order` gives. */
function ordered(held: unknown, order: unknown, path: Path): Named {
  if (!isObject(held) || !Array.isArray(order)) refuse(path, "must be a list of the names of an object's entries.");
  const names = new Set(Object.keys(held));
  for (const [index, name] of order.entries()) {
    if (names.delete(name)) continue;
    refuse([...path, index], `${JSON.stringify(name)} is listed twice, or is not one of the names.`);
  }
  for (const name of names) refuse(path, `"${name}" is missing: list every name, or leave "order" out.`);
  return Object.fromEntries(order.map((name) => [name, held[name]]));
}

function notesIn({ server = [], shown }: Named, path: Path): Notes {
  const areNames = Array.isArray(server) && server.every((name) => typeof name === "string");
  if (!areNames) refuse([...path, "server"], "must be a list of the names of options.");
  if (shown !== undefined && typeof shown !== "string") refuse([...path, "shown"], "must be a condition, as text.");
  return { server: [...server], shown };
}

/** Runs a builder or a check, and gives what it throws the path of the param. */
function attempt<Result>(node: Named, path: Path, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof SchemaError) || error.path) throw error;
    refuse([...path, ...stepsToNamed(node, error.message)], error.message, error);
  }
}

/** The params that are handed the very input of this one. Unlike `target()`, it never looks through a second lazy. */
function bindsInPlace(definition: Definition): Definition[] {
  const find = containerOf(definition)?.target && definition.args["schema"];
  return typeof find === "function" ? [definitionOf(find())] : standInsOf(definition);
}

class Reader {
  private readonly code: Code;
  /** The defs that have been built, with `undefined` for those that are being built. */
  private readonly built = new Map<string, Built | undefined>();
  /** Each `p.lazy`, and how to build what it stands for. */
  private readonly lazies: [lazy: Built, find: () => Built, path: Path][] = [];
  /** What can be checked only once every `p.lazy` can be looked into. */
  private readonly checks: (() => void)[] = [];
  /** The `args` of the schemas that were taken from `code`, which `with` keeps. */
  private readonly foreign = new Set<unknown>();
  private isDone = false;

  constructor(
    private readonly defs: Named,
    private readonly survey: Survey,
    private readonly tools: Builders,
    private readonly options: FromDataOptions,
  ) {
    this.code = options.code ?? {};
  }

  whole(schema: unknown): Schema {
    const root = this.param(schema, ["schema"]);
    for (const name of Object.keys(this.defs)) this.def(name, ["defs", name]);
    // Building what one stands for may add others to the list.
    for (const [, find] of this.lazies) find();
    for (const [lazy, , path] of this.lazies) this.checkEnds(definitionOf(lazy), path);
    for (const check of this.checks) check();
    this.isDone = true;
    return root;
  }

  /** `isNeeded` says that it is a union's variant, which cannot be looked up later. */
  private param(data: unknown, path: Path, isNeeded = false): Built {
    // The survey has refused anything else.
    const node = data as Named;
    const [kind, other] = ["type", "ref", "code"].filter((key) => node[key] !== undefined);
    if (kind === undefined) refuse(path, 'a param needs a "type", such as { "type": "string" }.');
    if (other !== undefined) refuse([...path, other], `a param cannot have both "${kind}" and "${other}".`);
    return attempt(node, path, () => {
      if (kind === "type") return this.typed(node, path);
      const options = this.optionsOf(node, [kind], path);
      if (kind === "code") return this.ofCode(node["code"], options, path);
      const find = (): Built => this.def(node["ref"], [...path, "ref"]);
      if (!isNeeded && this.survey.circular.has(node)) return this.lazy(find, options, path);
      return this.overlaid(find(), options, path);
    });
  }

  private def(name: unknown, path: Path): Built {
    if (typeof name !== "string") refuse(path, 'must be the name of one of the "defs".');
    if (!Object.hasOwn(this.defs, name)) {
      refuse(path, `"defs" has no "${name}".${suggestion(name, Object.keys(this.defs))}`);
    }
    if (!this.built.has(name)) {
      this.built.set(name, undefined).set(name, this.param(this.defs[name], ["defs", name]));
    }
    return this.built.get(name) ?? refuse(path, `"${name}" is a variant of a union in itself. Give that union a def.`);
  }

  private ofCode(name: unknown, options: Named, path: Path): Built {
    const schema = codeNamed(name, this.code, [...path, "code"]);
    if (!isBuilt(schema)) refuse([...path, "code"], `"${String(name)}" is not a schema.`);
    this.foreign.add(definitionOf(schema).args);
    return this.overlaid(schema, options, path);
  }

  private typed(node: Named, path: Path): Built {
    const { type, order } = node;
    const build = this.builderOf(type, node, path);
    const holdings = Object.entries(argumentsOf(type));
    const orders = holdings.find(([key]) => ORDERED.includes(key))?.[0];
    const args = holdings.map(([key, holding]) => {
      if (node[key] === undefined) refuse(path, `a param of type "${String(type)}" needs "${key}".`);
      const held = this.held(node[key], key, holding, [...path, key]);
      return key === orders && order !== undefined ? ordered(held, order, [...path, "order"]) : held;
    });
    const options = this.optionsOf(node, ["type", ...holdings.map(([key]) => key), ...(orders ? ["order"] : [])], path);
    // What a "later" argument holds is a function that builds a param.
    if (holdings[0]?.[1] === "later") return this.lazy(args[0] as () => Built, options, path);
    const [first] = args;
    if (isBuilt(first) && containerOf(definitionOf(first))?.target) {
      // An option that names a param of the rows is checked only against a bean that is at hand.
      const recheck = (): Built => build({ "~definition": resolved(definitionOf(first)) }, options);
      this.checks.push(() => attempt(node, path, recheck));
    }
    return build(...args, options);
  }

  private builderOf(type: unknown, node: Named, path: Path): Build {
    const at = [...path, "type"];
    const { builders, wiring } = this.tools;
    let builder: unknown;
    if (typeof type === "string") {
      builder = type === "bean" ? bean(this.wiringFor(node, path, wiring)) : ownOf(builders, type);
      if (!builder) refuse(at, `unknown type "${type}".${suggestion(type, ["bean", ...Object.keys(builders)])}`);
    } else {
      if (!isObject(type) || Object.keys(type).join() !== "code") refuse(at, 'must be a name, or { "code": name }.');
      builder = codeNamed(type["code"], this.code, at);
      if (typeof builder !== "function" || !(CUSTOM_TYPE in builder)) {
        refuse(at, `"${String(type["code"])}" is not a type from defineType.`);
      }
    }
    // A builder checks its own arguments.
    return builder as Build;
  }

  private held(held: unknown, key: string, holding: Holding, path: Path): unknown {
    const isVariant = key === "variants" || key === "otherwise";
    // The survey has checked each shape.
    switch (holding) {
      case "value":
        return readValue(held, this.code, path);
      case "param":
        return this.param(held, path, isVariant);
      case "later":
        return () => this.param(held, path, true);
      case "list":
        return (held as unknown[]).map((node, index) => this.param(node, [...path, index]));
      case "named":
        return mapValues(held as Named, (node, name) => this.param(node, [...path, name], isVariant));
    }
  }

  /** The keys of a param that are not `taken`, as the options of its builder. */
  private optionsOf(node: Named, taken: readonly string[], path: Path): Named {
    const given = Object.entries(node).filter(
      ([key, held]) => held !== undefined && ![...taken, "server", "shown"].includes(key),
    );
    const options: Named = Object.fromEntries(
      given.map(([key, held]) => [
        key === CLASS_KEY && (node["type"] ?? "bean") === "bean" ? "type" : key,
        this.held(held, key, holdingOf(undefined, key), [...path, key]),
      ]),
    );
    checkOptionsAllowed(options, this.options, path);
    const { pattern } = this.options;
    const notes = "server" in node || "shown" in node ? notesIn(node, path) : undefined;
    return {
      ...options,
      ...(notes && { ...standInsFor(notes), [NOTES]: notes }),
      ...(pattern && ("match" in options || node["type"] === "bean") && { [PATTERN_ENGINE]: pattern }),
    };
  }

  /** A schema from `code` parses by its own wiring, which trusts every text. So the data sets none of its type's options. */
  private overlaid(param: Built, options: Named, path: Path): Built {
    if (this.foreign.has(definitionOf(param).args)) {
      const own = Object.keys(options).find((key) => !Object.hasOwn(paramOptionChecks, key));
      if (own !== undefined) refuse([...path, own], "a schema from code takes only the options of every param.");
    }
    return Reflect.ownKeys(options).length === 0 ? param : param.with(options);
  }

  private lazy(build: () => Built, options: Named, path: Path): Built {
    let found: Built | undefined;
    const find = (): Built => (found ??= build());
    const lazy = this.builderOf("lazy", {}, path)(find, options);
    this.lazies.push([lazy, find, path]);
    this.checks.push(() => attempt({}, path, () => resolved(definitionOf(lazy))));
    return lazy;
  }

  /** Refuses a param that hands its input on to itself, which would never end. */
  private checkEnds(lazy: Definition, path: Path): void {
    const reached = new Set(bindsInPlace(lazy));
    for (const one of reached) {
      if (one.args === lazy.args) refuse(path, "this leads back to itself with no bean, list or map on the way.");
      for (const next of bindsInPlace(one)) reached.add(next);
    }
  }

  /** The wiring of one bean. Every Jexl text passes through here, whichever option holds it. */
  private wiringFor(node: Named, path: Path, wiring: Wiring): Wiring {
    return {
      ...wiring,
      conditionOf: (text, readable, functions, owner): Condition => {
        // What the application adds later, as with `extend`, is its own.
        if (this.isDone) return wiring.conditionOf(text, readable, functions, owner, this.options.pattern);
        const located = <Result>(work: (at: Path) => Result): Result => {
          const at = [...path, ...(stepsToText(node, text) ?? [])];
          return attempt({}, at, () => work(at));
        };
        const engine = watchedEngine(this.options);
        const condition = located(() => wiring.conditionOf(text, readable, functions, owner, engine.compile));
        this.checks.push(() =>
          located((at) => checkExpressionAllowed(condition.expression(), this.options, engine, at)),
        );
        return condition;
      },
    };
  }
}

function isBuilt(value: unknown): value is Built {
  return isObject(value) && "~definition" in value;
}

/** `fromData`, with the builders handed in. It throws a `SchemaError` that has the `path` of the first mistake. */
export function readData(data: unknown, tools: Builders, options: FromDataOptions = {}): Schema {
  const { schema, defs } = partsOf(data);
  return new Reader(defs, survey(schema, defs, options.limits), tools, options).whole(schema);
}

/** The names of the types whose builders `readData` needs for some data. */
export function typesIn(data: unknown, limits?: Partial<DataLimits>): ReadonlySet<string> {
  const { schema, defs } = partsOf(data);
  return survey(schema, defs, limits).types;
}
