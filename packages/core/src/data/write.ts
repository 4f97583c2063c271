/** From a schema to data. */
import { containerOf, definitionOf, isBean, type Definition } from "../model/definition.ts";
import { once } from "../model/once.ts";
import { paramOptionChecks } from "../model/param-options.ts";
import { isRecord, type Named } from "../model/values.ts";
import { CUSTOM_TYPE } from "../types/param.ts";
import {
  isFactoryOrSchema,
  VERSION,
  type Code,
  type Json,
  type ParamData,
  type Path,
  type SchemaData,
} from "./format.ts";
import { mistake } from "./mistake.ts";
import { NOTES, standInsFor, type Notes } from "./notes.ts";
import { Defs, isCustom, isOfClass, writeOptions, writeParam, type Parts } from "./write-param.ts";

/** The options that make `base` into `definition` through `with`, if data can say them. */
function changesTo(base: Definition, definition: Definition): Named | undefined {
  if (base.args !== definition.args) return undefined;
  const [before, after]: [Named, Named] = [{ ...base.options }, { ...definition.options }];
  // `with` copies a default, so that of the base is written again.
  const changed = Object.keys({ ...before, ...after }).filter((name) => before[name] !== after[name]);
  const canBeSaid = changed.every((name) => after[name] !== undefined && Object.hasOwn(paramOptionChecks, name));
  return canBeSaid ? Object.fromEntries(changed.map((name) => [name, after[name]])) : undefined;
}

class Writer implements Parts {
  private readonly defs = new Defs();
  private readonly names = new Map<Definition, string>();
  private readonly code: [name: string, value: unknown][];
  /** The params that hold others, as they are met. */
  private readonly met = new Set<Definition>();
  private readonly targetOf = once((find: () => unknown) => definitionOf(find(), "p.lazy: what the function returns"));

  /** `shared` are the params to write once, as defs. It gains each that is met twice, and each that is looked up later. */
  constructor(
    code: Code,
    readonly shared: Set<Definition>,
  ) {
    this.code = Object.entries(code);
  }

  whole(root: Definition): SchemaData {
    const schema = this.param(root, ["schema"]);
    return { parambind: VERSION, schema, ...this.defs.written() };
  }

  param(definition: Definition, path: Path): ParamData {
    const named = this.schemaInCode(definition, path);
    if (named) return named;
    if (this.met.has(definition)) this.shared.add(definition);
    if (isBean(definition) || containerOf(definition)?.size || containerOf(definition)?.variants)
      this.met.add(definition);
    if (!this.shared.has(definition)) return this.declared(definition, path);
    const ref = this.names.get(definition) ?? this.defs.add(definition, path, (at) => this.declared(definition, at));
    this.names.set(definition, ref);
    return { ref };
  }

  later(find: () => unknown, path: Path): ParamData {
    const target = this.targetOf(find);
    this.shared.add(target);
    return this.param(target, path);
  }

  readonly named = (value: unknown, path: Path): Json => {
    const [code] = this.code.find(([, one]) => one === value) ?? [];
    if (code !== undefined) return { code };
    const isCode = typeof value === "function" || isFactoryOrSchema(value);
    const problem = isCode
      ? 'this is code, and has no name. Give it one in the option "code".'
      : 'JSON cannot hold this value. Give a function that returns it, and name that in the option "code".';
    throw mistake("toData", path, problem);
  };

  private schemaInCode(definition: Definition, path: Path): ParamData | undefined {
    for (const [code, value] of this.code) {
      const changes = isRecord(value) && "~definition" in value && changesTo(definitionOf(value), definition);
      if (changes) return { code, ...writeOptions(changes, path, this) };
    }
    return undefined;
  }

  private declared(definition: Definition, path: Path): ParamData {
    if (isOfClass(definition)) {
      throw mistake("toData", path, 'the bean of a decorated class is code. Give it a name in the option "code".');
    }
    const { name, args } = definition;
    const notes: Notes | undefined = Reflect.get(definition.options, NOTES);
    const standIns = notes ? standInsFor(notes) : {};
    const given = Object.entries({ ...definition.options, ...notes }).filter(([key]) => !(key in standIns));
    const options = Object.fromEntries(given);
    if (!isCustom(definition)) return writeParam({ type: name, args, options }, path, this);
    const [code] = this.code.find(([, one]) => Reflect.get(Object(one), CUSTOM_TYPE) === args["definition"]) ?? [];
    if (code === undefined) {
      throw mistake(
        "toData",
        [...path, "type"],
        `the type "${name}" is code. Give its builder a name in the option "code".`,
      );
    }
    return writeParam({ type: { code }, args: {}, options }, path, this);
  }
}

/** A schema as data, with its code by name. */
export function writeData(root: Definition, code: Code): SchemaData {
  const shared = new Set<Definition>();
  // A param is known to be shared only once it has been written, so the first writing just finds those.
  const data = new Writer(code, shared).whole(root);
  return shared.size === 0 ? data : new Writer(code, shared).whole(root);
}
