import { immediate } from "@parambind/expressions/internal";
import { english } from "../messages/english.ts";
import { invalidFormat, type Failure } from "../model/failure.ts";
import type { BuilderOf } from "../model/inference.ts";
import { aBoolean, aFunction, anything, checkOptions, either, expecting, recordOf } from "../model/options.ts";
import { paramOptionChecks, type Validator } from "../model/param-options.ts";
import type { JsonSchema } from "../model/scalar.ts";
import { SchemaError } from "../model/schema-error.ts";
import { sentText } from "../model/values.ts";
import { CUSTOM_TYPE, type Wired } from "./param.ts";
import { scalar } from "./scalar.ts";

/** A type of the application's own, as `defineType` takes it. */
export interface TypeDefinition<Value> {
  /** `params.type` of `invalid.format`, whose text is looked up as `invalid.format.<name>` first. */
  readonly name: string;
  /** The value of the text as it was sent. Returning `undefined` or throwing is `invalid.format`. */
  readonly convert: (text: string) => Value | undefined;
  /** Runs for every param of the type, before the param's own. */
  readonly validator?: Validator<NoInfer<Value>> | readonly Validator<NoInfer<Value>>[];
  /** Describes the type in JSON; as a function, what is sent ("input") apart from the value ("output"). */
  readonly jsonSchema?: JsonSchema | ((io: "input" | "output") => JsonSchema);
  /** Text that `convert` reads back as the value; by default `String(value)`. */
  readonly toText?: (value: NoInfer<Value>) => string;
}

/** The options of a param whose type comes from `defineType`. */
export interface CustomTypeOptions {
  /** `false` skips the type's own validator. */
  readonly typeValidator?: boolean;
}

function converter<Value>({ name, convert }: TypeDefinition<Value>): (sent: unknown) => Value | undefined {
  const problem = (): Error =>
    new SchemaError(`defineType: "convert" of ${name} returned a promise. Do async work in a "transform".`);
  return (sent) => {
    const text = sentText(sent);
    if (text === undefined) return undefined;
    let value: Value | undefined;
    try {
      value = convert(text);
    } catch {
      return undefined;
    }
    return immediate(value, problem);
  };
}

// The built-in text for a type called "date" describes our date, not the application's.
function malformed(name: string): Failure {
  return invalidFormat(name, { variant: Object.hasOwn(english, `invalid.format.${name}`) ? undefined : name });
}

function defaultSchema(io: "input" | "output"): JsonSchema {
  return io === "input" ? { type: "string" } : {};
}

/** Whether a JSON value has a type that `schema` allows. Its other keywords are the application's to uphold. */
function hasType(sent: unknown, { type }: JsonSchema): boolean {
  const allowed = [type].flat();
  return type === undefined || allowed.includes(typeof sent) || (allowed.includes("integer") && Number.isInteger(sent));
}

/** Without `toText` there is no telling what text an object came from, so any passes. */
function mayBeValue(value: unknown, convert: (text: string) => unknown): boolean {
  return Object(value) === value || typeof convert(String(value)) === typeof value;
}

/** The signature of `defineType`. */
export type TypeBuilder = <Value>(definition: TypeDefinition<Value>) => BuilderOf<Value, CustomTypeOptions, string>;

/** A builder like those on `p`, for a type that is read from text. */
export const defineType: Wired<TypeBuilder> = (wiring) => (definition) =>
  Object.assign(customType(definition)(wiring), { [CUSTOM_TYPE]: definition });

function customType<Value>(definition: TypeDefinition<Value>): Wired<BuilderOf<Value, CustomTypeOptions, string>> {
  const definitionChecks = {
    name: expecting("a non-empty string", (value) => typeof value === "string" && value !== ""),
    convert: aFunction,
    validator: paramOptionChecks.validator,
    jsonSchema: either({ ...recordOf(anything), expected: "a JSON Schema object" }, aFunction),
    toText: aFunction,
  };
  checkOptions("defineType", definition, definitionChecks);
  for (const option of ["name", "convert"] as const) {
    if (definition[option] === undefined) {
      throw new SchemaError(`defineType: "${option}" is missing. It must be ${definitionChecks[option].expected}.`);
    }
  }
  const { name, validator = [], jsonSchema = defaultSchema, toText = String } = definition;
  const convert = converter(definition);
  const validators = [validator].flat();
  const schemaOf = (io: "input" | "output"): JsonSchema =>
    typeof jsonSchema === "function" ? jsonSchema(io) : jsonSchema;
  let published: JsonSchema | undefined;
  return scalar<Value, CustomTypeOptions, false, string>({
    name,
    args: { definition },
    options: { typeValidator: aBoolean },
    define: ({ typeValidator = true }) => ({
      convert,
      convertJson: (sent) => (hasType(sent, (published ??= schemaOf("input"))) ? convert(sent) : undefined),
      isValue: definition.toText ? undefined : (value) => mayBeValue(value, convert),
      malformed: malformed(name),
      rules: [],
      validators: typeValidator ? validators : [],
      toText,
      jsonSchema: (io) => structuredClone(schemaOf(io)),
      inputAttributes: () => ({ type: "text" }),
    }),
  });
}
