/** The options of a param that its browser's copy cannot have, wherever it stands. */
import { containerOf, type Definition } from "../model/definition.ts";
import { paramOptionChecks } from "../model/param-options.ts";
import { engineOf } from "../model/pattern-engine.ts";
import { everyParam } from "../model/visit.ts";
import { holdingOf } from "./format.ts";
import { ownNotesOf } from "./notes.ts";
import { isCustom, isOfClass } from "./write-param.ts";
import { writeValue } from "./write-value.ts";

/** They need the stored rows, or the file's reader. */
const NEED_SERVER = ["matchBy", "missing", "verifyContent"];

function holdsCode(value: unknown): boolean {
  let found = false;
  writeValue(value, [], () => (found = true));
  return found;
}

/** Whether a param's type is code: a custom type, a class's property, or another library's schema. */
export function hasCodeForType(definition: Definition): boolean {
  const { name, args, type } = definition;
  if (type.kind === "bean") return false;
  const isValue = (key: string): boolean => holdingOf(name, key) === "value";
  return (
    isCustom(definition) ||
    isOfClass(definition) ||
    Object.keys(args).some((key) => isValue(key) && holdsCode(args[key]))
  );
}

function hasSecretDefault(definition: Definition): boolean {
  const { options } = containerOf(definition)?.target?.() ?? definition;
  return options.sensitive === true || everyParam(definition).some((param) => param.options.sensitive);
}

/** The names of those options, with `"type"` for a type that is code and `"class"` for a bean's class. */
export function serverOptionsOf(definition: Definition): string[] {
  const { options } = definition;
  const isCode = hasCodeForType(definition);
  const names = Object.entries(options).flatMap(([name, value]) => {
    if (value === undefined || value === false || (isCode && !Object.hasOwn(paramOptionChecks, name))) return [];
    if (name === "default" && hasSecretDefault(definition)) return [name];
    if (NEED_SERVER.includes(name) || (name === "match" && engineOf(options))) return [name];
    return holdingOf(undefined, name) === "value" && holdsCode(value) ? [name === "type" ? "class" : name] : [];
  });
  // The copy of a copy lacks what that lacked.
  const earlier = ownNotesOf(definition).server;
  return [...new Set([...(isCode || isOfClass(definition) ? ["type"] : []), ...names, ...earlier])];
}
