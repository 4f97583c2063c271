/** The two walkers, with every feature. */
import { canGenerate } from "@parambind/expressions/internal";
import { CodeGenerator } from "../compile/generator.ts";
import { generateJsonReader } from "../compile/json.ts";
import { conditions } from "../features/conditions/stage.ts";
import { entities } from "../features/entities/stage.ts";
import { inspection } from "../features/inspection.ts";
import { withFallback } from "../features/on-invalid.ts";
import { jsonTexts } from "../features/json-text.ts";
import { keptKeys } from "../features/kept-keys.ts";
import { selecting } from "../features/only.ts";
import { READ_MODES, type ReadName } from "../features/reading/modes.ts";
import { builtObjects } from "../features/reading/stage.ts";
import { requests } from "../features/requests/stage.ts";
import type { Container, Definition } from "../model/definition.ts";
import { once } from "../model/once.ts";
import { Interpreter, type WalkerParts } from "../runtime/interpret.ts";
import type { ReadMode } from "../runtime/read-mode.ts";
import type { Settings } from "../runtime/settings.ts";
import type { Starter } from "../runtime/walker.ts";
import { isOfOtherCopy } from "../types/container.ts";
import type { Rebuild } from "./rebuild.ts";

/** Gives the walker of a call. An adapter says how to `read`, since that depends on the request. */
export type Engine = (settings: Settings, read?: ReadName) => Starter;

/** The engine of the main entry point. `anyValue` gives the param that reads a key under `unknown: "keep"`. */
export function fullEngine(rebuilt: Rebuild, anyValue: () => Definition): Engine {
  const parts: WalkerParts = {
    features: [
      requests,
      builtObjects,
      entities,
      inspection,
      keptKeys(anyValue),
      conditions,
      jsonTexts(generateJsonReader),
    ],
    around: withFallback,
    // A container's binder works only with the classes of its own copy of the package. Built anew, it is a container still.
    containerFor: (definition) => (isOfOtherCopy(definition.type) ? rebuilt(definition) : definition).type as Container,
  };
  const walkersOf = (all: WalkerParts): readonly [Interpreter, Interpreter] => [
    new Interpreter(all),
    new CodeGenerator(all),
  ];
  const usual = walkersOf(parts);
  const reading = once((read: ReadMode) => walkersOf({ ...parts, read }));
  /** Generated code calls a type's validator only if there is one, so each choice of types has walkers of its own. */
  const checking = new Map<string, typeof usual>();
  const checkingTypes = (checkedTypes: string[], name: ReadName | undefined): typeof usual => {
    const key = JSON.stringify([name, checkedTypes.sort()]);
    const walkers = checking.get(key) ?? walkersOf({ ...parts, read: name && READ_MODES[name], checkedTypes });
    checking.set(key, walkers);
    return walkers;
  };
  return ({ compile, only, typeValidators, read: option }, name = option) => {
    const read = name && READ_MODES[name];
    const types = typeValidators && Object.keys(typeValidators).filter((type) => typeValidators[type]);
    const walkers = types ? checkingTypes(types, name) : read ? reading(read) : usual;
    const walker = walkers[compile && canGenerate() ? 1 : 0];
    return only ? selecting(walker, only, read) : walker;
  };
}
