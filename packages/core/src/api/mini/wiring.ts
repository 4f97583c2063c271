/** The engine of `parambind/mini`: the interpreter, with the extras that `use` has been given. */
import type { ReadName } from "../../features/reading/modes.ts";
import { isJsonText } from "../../input/json-text.ts";
import { isSources } from "../../input/sources.ts";
import { IS_SMALL } from "../../model/build.ts";
import type { Definition } from "../../model/definition.ts";
import { SchemaError } from "../../model/schema-error.ts";
import type { Named } from "../../model/values.ts";
import { Interpreter, type WalkerParts } from "../../runtime/interpret.ts";
import type { ReadMode } from "../../runtime/read-mode.ts";
import type { Feature, Starter } from "../../runtime/walker.ts";
import type { Wiring } from "../../types/param.ts";
import type { Engine } from "../engine.ts";
import { ownStandardOf, type Describe } from "../standard.ts";
import { admit, checkOwn } from "./own.ts";

type JexlWiring = Pick<Wiring, "beanConditions" | "conditionOf" | "checkConditions">;

/** What each extra brings, under the name that it is imported by. */
interface Parts {
  readonly conditions: { readonly stage: Feature; readonly wiring: JexlWiring };
  readonly entities: Feature;
  readonly keptKeys: Feature;
  readonly sources: Feature;
  readonly jsonText: Feature;
  readonly onInvalid: NonNullable<WalkerParts["around"]>;
  readonly numberLocale: Wiring["localNotation"];
  readonly only: (walker: Starter, only: readonly string[], read: ReadMode | undefined) => Starter;
  readonly readForm: ReadMode;
  readonly readJson: ReadMode;
  readonly readValue: { readonly mode: ReadMode; readonly stage: Feature };
}

/** Code that only some schemas or calls need, for `use`. */
export interface Extra {
  /** An object of some `Parts`. */
  readonly "~parts": object;
}

/** The extra that brings these parts. */
export function extra(brought: Partial<Parts>): Extra {
  return { "~parts": brought };
}

const parts: Partial<Parts> = {};
const walkers = new Map<string, Starter>();

/**
 * Adds what only some schemas or calls need. Call it before they are defined. It holds for the whole program.
 * @example p.use(p.conditions, p.readForm);
 */
export function use(...extras: readonly Extra[]): void {
  const known = Object.keys(parts).length;
  for (const one of extras) {
    if (!IS_SMALL && !one?.["~parts"]) throw new SchemaError("use takes extras, as in p.use(p.conditions).");
    Object.assign(parts, one["~parts"]);
  }
  if (Object.keys(parts).length > known) walkers.clear();
}

function needed<Name extends keyof Parts>(name: Name, option: string = name): Parts[Name] {
  const part = parts[name];
  if (part) return part;
  throw new SchemaError(`"${option}" needs use(${name}). Import both from "parambind/mini".`);
}

const EXTRA_FOR = {
  when: "conditions",
  mandatoryIf: "conditions",
  expressions: "conditions",
  type: "entities",
  factory: "entities",
  onInvalid: "onInvalid",
} as const;

/** An option whose code is missing would be ignored, and let through what it was meant to keep out. */
function checkExtras({ options }: Definition): void {
  // Each type has options of its own beside those of every param.
  const given = options as Named;
  for (const [option, name] of Object.entries(EXTRA_FOR)) {
    // `extend` gives every bean a list of expressions, if only an empty one.
    if ([given[option] ?? []].flat().length > 0) needed(name, option);
  }
  if (given["unknown"] === "keep") needed("keptKeys", "unknown");
}

function modeOf(name: ReadName | undefined): ReadMode | undefined {
  if (name === "value") return needed("readValue", "read").mode;
  return name && needed(name === "json" ? "readJson" : "readForm", "read");
}

/** Refuses what the main entry point made. Its `sources` and `jsonText` do not bring their features, as ours do. */
const guard: Feature = {
  isUsedBy(bean) {
    // The bean of a row's key is made by its list, and has no arguments.
    if ("params" in bean.written.args) checkOwn(bean.written);
    return false;
  },
  addTo: () => undefined,
  startOf(root, _reader, usual) {
    checkOwn(root.written);
    return (input, run) => {
      const name = isSources(input) ? "sources" : isJsonText(input) ? "jsonText" : undefined;
      if (name && !parts[name]) throw new SchemaError(`Import ${name} from "parambind/mini", as its validate needs.`);
      return usual(input, run);
    };
  },
};

function walkerFor(read: ReadMode | undefined, checkedTypes: string[]): Starter {
  const { sources, readValue, entities, keptKeys, conditions, jsonText, onInvalid } = parts;
  const features = [!IS_SMALL && guard, sources, readValue?.stage, entities, keptKeys, conditions?.stage, jsonText];
  return new Interpreter({
    features: features.filter((feature) => !!feature),
    read,
    checkedTypes,
    around: onInvalid,
    containerFor: ({ type }) => type,
  });
}

/** The engine that runs every call. */
export const engine: Engine = ({ only, typeValidators = {}, read: name }) => {
  const read = modeOf(name);
  const types = Object.keys(typeValidators).filter((type) => typeValidators[type]);
  const key = JSON.stringify([name, types.sort()]);
  const walker = walkers.get(key) ?? walkerFor(read, types);
  walkers.set(key, walker);
  return only ? needed("only")(walker, only, read) : walker;
};

function notDescribed(): never {
  throw new SchemaError('For a JSON Schema, use standard(schema) from "parambind".');
}

/** A type of the small build cannot describe itself. */
export const noJsonSchema: Describe = () => ({ input: notDescribed, output: notDescribed });

/** What the builders are handed. */
export const wiring: Wiring = {
  standardOf(definition) {
    checkExtras(definition);
    if (!IS_SMALL) admit(definition);
    return ownStandardOf(definition, engine, noJsonSchema);
  },
  get beanConditions() {
    return parts.conditions?.wiring.beanConditions;
  },
  conditionOf: (...args) => needed("conditions").wiring.conditionOf(...args),
  checkConditions: (bean) => needed("conditions").wiring.checkConditions(bean),
  localNotation: (locale) => needed("numberLocale")(locale),
};
