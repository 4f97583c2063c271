/** Runs the browser's copy of a schema. It has the engine of `parambind/mini`, and loads the rest only for a schema that has it. */
import { onInvalid } from "../api/mini/on-invalid.ts";
import { engine, use, wiring } from "../api/mini/wiring.ts";
import type { SchemaData } from "../data/format.ts";
import { readCopy } from "../data/read-copy.ts";
import { definitionOf, type Definition } from "../model/definition.ts";
import type { FieldError } from "../model/result.ts";
import { settingsOf, type Options } from "../runtime/call-options.ts";
import { bindSync } from "../runtime/call.ts";
import { bean } from "../types/bean/bean.ts";
import { boolean, checkbox } from "../types/boolean.ts";
import { enumeration, literal } from "../types/enum.ts";
import { list } from "../types/list/list.ts";
import { int } from "../types/number/int.ts";
import type { Wired } from "../types/param.ts";
import { string } from "../types/text/string.ts";

type Types = Readonly<Record<string, Wired<unknown>>>;

/** The types that nearly every form has. */
const COMMON: Types = { bean, string, int, boolean, checkbox, enum: enumeration, literal, list };

const ON_DEMAND: readonly (readonly [names: readonly string[], load: () => Promise<Types>])[] = [
  [["email", "url", "uuid", "ip"], () => import("./formats.ts")],
  [["bigint", "number", "decimal"], () => import("./numbers.ts")],
  [["date", "dateTime", "time"], () => import("./times.ts")],
  [["file"], () => import("./files.ts")],
  [["tuple", "map", "union", "firstOf", "json", "lazy", "any"], () => import("./containers.ts")],
];

/** The browser's copy of a schema, ready to run. */
export interface Copy {
  readonly schema: Definition;
  errorsOf(input: unknown, options: Options): readonly FieldError[];
}

/** Whether some param has a Jexl text. A param that is called `when` holds an object, and so does not count. */
export function hasConditions(data: SchemaData): boolean {
  return /"(?:when|mandatoryIf)":"|"expressions":\[/.test(JSON.stringify(data));
}

/** Loads what the result of `toData(schema, { browser: true })` needs, and builds it. */
export async function loadCopy(data: SchemaData): Promise<Copy> {
  const text = JSON.stringify(data);
  const needed = ON_DEMAND.filter(([names]) => names.some((name) => text.includes(`"type":"${name}"`)));
  const [jexl, locale, kept, ...loaded] = await Promise.all([
    hasConditions(data) ? import("../api/mini/conditions.ts") : undefined,
    text.includes('"numberLocale":"') ? import("../api/mini/number-locale.ts") : undefined,
    text.includes('"unknown":"keep"') ? import("../api/mini/kept-keys.ts") : undefined,
    ...needed.map(([, load]) => load()),
  ]);
  use(onInvalid, ...[jexl?.conditions, locale?.numberLocale, kept?.keptKeys].filter((extra) => extra !== undefined));
  const types = [COMMON, ...loaded].flatMap((some) => Object.entries(some));
  const schema = definitionOf(readCopy(data, Object.fromEntries(types.map(([name, type]) => [name, type(wiring)]))));
  return {
    schema,
    errorsOf(input, options) {
      const settings = settingsOf(options);
      const result = bindSync(input, schema, settings, engine(settings));
      return result.ok ? [] : result.errors;
    },
  };
}
