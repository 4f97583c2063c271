/** Runs the browser's copy of a schema. It has the interpreter and the usual types, and loads the rest only for a schema that has it. */
import type { SchemaData } from "../data/format.ts";
import { readCopy } from "../data/read-copy.ts";
import { definitionOf, type Definition } from "../model/definition.ts";
import type { FieldError } from "../model/result.ts";
import { SchemaError } from "../model/schema-error.ts";
import type { Options } from "../runtime/call-options.ts";
import { bindSync } from "../runtime/call.ts";
import { Interpreter } from "../runtime/interpret.ts";
import { settingsOf } from "../runtime/settings.ts";
import { bean } from "../types/bean/bean.ts";
import { boolean, checkbox } from "../types/boolean.ts";
import { enumeration, literal } from "../types/enum.ts";
import { list } from "../types/list/list.ts";
import { int } from "../types/number/int.ts";
import type { Wired, Wiring } from "../types/param.ts";
import { email } from "../types/text/email.ts";
import { string } from "../types/text/string.ts";
import type { Jexl } from "./jexl.ts";

type Types = Readonly<Record<string, Wired<unknown>>>;

/** The types that nearly every form has. */
const COMMON: Types = { bean, string, email, int, boolean, checkbox, enum: enumeration, literal, list };

const ON_DEMAND: readonly (readonly [names: readonly string[], load: () => Promise<Types>])[] = [
  [["url", "uuid", "ip"], () => import("./formats.ts")],
  [["bigint", "number", "decimal"], () => import("./numbers.ts")],
  [["date"], () => import("../types/time/date.ts")],
  [["dateTime", "time"], () => import("./times.ts")],
  [["file"], () => import("./files.ts")],
  [["tuple", "map", "union", "firstOf", "json", "lazy", "any"], () => import("./containers.ts")],
];

/** The browser's copy of a schema, ready to run. */
export interface Copy {
  readonly schema: Definition;
  errorsOf(input: unknown, options: Options): readonly FieldError[];
}

/** Stands in a wiring for what nothing in the copy asks for. */
function lacking(): never {
  throw new SchemaError("The browser's copy needs a part that was not loaded.");
}

/** Loads what the result of `toData(schema, { browser: true })` needs, and builds it. It needs Jexl if it has conditions. */
export async function loadCopy(data: SchemaData, loadingJexl: Promise<Jexl> | undefined): Promise<Copy> {
  const text = JSON.stringify(data);
  const needed = ON_DEMAND.filter(([names]) => names.some((name) => text.includes(`"type":"${name}"`)));
  const [jexl, locale, kept, fallback, ...loaded] = await Promise.all([
    loadingJexl,
    text.includes('"numberLocale":"') ? import("../types/number/local-notation.ts") : undefined,
    text.includes('"unknown":"keep"') ? import("./kept-keys.ts") : undefined,
    text.includes('"onInvalid":"') ? import("../features/on-invalid.ts") : undefined,
    ...needed.map(([, load]) => load()),
  ]);
  const wiring: Wiring = {
    // Only `errorsOf` runs the copy.
    standardOf: () => ({
      version: 1,
      vendor: "parambind",
      validate: lacking,
      jsonSchema: { input: lacking, output: lacking },
    }),
    beanConditions: jexl?.beanConditions,
    conditionOf: jexl?.conditionOf ?? lacking,
    // The server has checked them.
    checkConditions: () => undefined,
    localNotation: locale?.localNotation ?? lacking,
  };
  const walker = new Interpreter({
    features: [kept?.stage(wiring), jexl?.stage].filter((feature) => feature !== undefined),
    around: fallback?.withFallback,
    containerFor: ({ type }) => type,
  });
  const types = [COMMON, ...loaded].flatMap((some) => Object.entries(some));
  const schema = definitionOf(readCopy(data, Object.fromEntries(types.map(([name, type]) => [name, type(wiring)]))));
  return {
    schema,
    errorsOf(input, options) {
      const result = bindSync(input, schema, settingsOf(options), walker);
      return result.ok ? [] : result.errors;
    },
  };
}
