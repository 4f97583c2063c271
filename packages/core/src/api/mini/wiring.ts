/** The engine of `parambind/mini`: the interpreter, with the extras that `use` has been given. */
import type { ReadName } from "../../features/reading/modes.ts";
import type { Definition } from "../../model/definition.ts";
import { SchemaError } from "../../model/schema-error.ts";
import type { Standard } from "../../model/standard.ts";
import type { Named } from "../../model/values.ts";
import { DEFAULT_SETTINGS, type Settings } from "../../runtime/call-options.ts";
import { Interpreter, type WalkerParts } from "../../runtime/interpret.ts";
import type { ReadMode } from "../../runtime/read-mode.ts";
import type { Feature, Starter } from "../../runtime/walker.ts";
import { isOfOtherCopy } from "../../types/container.ts";
import type { Wiring } from "../../types/param.ts";
import type { Engine } from "../engine.ts";
import { standardOf } from "../standard.ts";

/** What each extra brings, under the name that it is imported by. */
export interface Parts {
  readonly conditions: Feature & Pick<Wiring, "conditionOf" | "checkConditions">;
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

const parts: Partial<Parts> = {};
const walkers = new Map<string, Starter>();

/**
 * Adds what only some schemas or calls need. Call it before they are defined. It holds for the whole program.
 * @example p.use(p.conditions, p.readForm);
 */
export function use(...extras: readonly Extra[]): void {
  const known = Object.keys(parts).length;
  for (const extra of extras) {
    if (!extra?.["~parts"]) throw new SchemaError("use takes extras, as in p.use(p.conditions).");
    Object.assign(parts, extra["~parts"]);
  }
  if (Object.keys(parts).length > known) walkers.clear();
}

function needed<Name extends keyof Parts>(name: Name, option: string): Parts[Name] {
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

function onlyInMain(what: string): never {
  throw new SchemaError(
    `${what} needs the main entry point, "parambind". That takes the schemas of "parambind/mini" too.`,
  );
}

function modeOf(name: ReadName | undefined): ReadMode | undefined {
  if (name === "value") return needed("readValue", "read").mode;
  return name && needed(name === "json" ? "readJson" : "readForm", "read");
}

function walkerFor(read: ReadMode | undefined, checkedTypes: string[]): Starter {
  const { sources, readValue, entities, keptKeys, conditions, jsonText, onInvalid } = parts;
  return new Interpreter({
    features: [sources, readValue?.stage, entities, keptKeys, conditions, jsonText].filter((feature) => !!feature),
    read,
    checkedTypes,
    around(node, usual) {
      // It may be the main entry point's, which had no need to ask.
      checkExtras(node.written);
      return onInvalid?.(node, usual) ?? usual;
    },
    containerFor: ({ name, type }) => (isOfOtherCopy(type) ? onlyInMain(`This p.${name}`) : type),
  });
}

/** The engine that runs every call. */
export const engine: Engine = ({ only, typeValidators = {}, read: name }) => {
  const read = modeOf(name);
  const types = Object.keys(typeValidators).filter((type) => typeValidators[type]);
  const key = JSON.stringify([name, types.sort()]);
  const walker = walkers.get(key) ?? walkerFor(read, types);
  walkers.set(key, walker);
  return only ? needed("only", "only")(walker, only, read) : walker;
};

const describe = (): never => onlyInMain("A JSON Schema");

/** The `~standard` of a schema, for calls with these settings. */
export function miniStandardOf(definition: Definition, settings: Settings): Standard<unknown> {
  return standardOf(definition, settings, engine, { input: describe, output: describe });
}

/** What the builders are handed. */
export const wiring: Wiring = {
  standardOf(definition) {
    checkExtras(definition);
    return miniStandardOf(definition, DEFAULT_SETTINGS);
  },
  conditionOf: (text, ...rest) => needed("conditions", text).conditionOf(text, ...rest),
  checkConditions: (bean) => parts.conditions?.checkConditions(bean),
  localNotation: (locale) => needed("numberLocale", "numberLocale")(locale),
};
