/** Builds the browser's copy of a schema. The server wrote it, so a page need not load the checks of `fromData`. */
import type { Named } from "../model/values.ts";
import { argumentsOf, holdingOf, mapValues, ORDERED, type SchemaData } from "./format.ts";
import { NOTES, standInsFor, type Notes } from "./notes.ts";
import { readValue } from "./read-value.ts";

/** One param of the copy. */
type Written = Named & Partial<Notes> & { readonly type: string; readonly ref?: string; readonly order?: string[] };

/** The schema that `writeForBrowser` wrote, made with `builders`, which has one for each of its types. */
export function readCopy({ schema, defs = {} }: SchemaData, builders: Named): unknown {
  const built = new Map<string, unknown>();

  // The casts say what the writer put under each key.
  function held(type: string | undefined, key: string, json: unknown): unknown {
    const holding = holdingOf(type, key);
    if (holding === "later") return () => param(json);
    if (holding === "list") return (json as unknown[]).map(param);
    if (holding === "named") return mapValues(json as Named, param);
    return holding === "param" ? param(json) : readValue(json, {}, []);
  }

  function param(json: unknown): unknown {
    const { type, ref, order, server = [], shown, ...rest } = json as Written;
    if (ref !== undefined) return built.get(ref) ?? built.set(ref, param(defs[ref])).get(ref);
    const names = Object.keys(argumentsOf(type));
    const args = names.map((name) => {
      const arg = held(type, name, rest[name]);
      return order && ORDERED.includes(name) ? Object.fromEntries(order.map((key) => [key, (arg as Named)[key]])) : arg;
    });
    const own = Object.fromEntries(Object.entries(rest).filter(([key]) => !names.includes(key)));
    const notes: Notes = { server, shown };
    const options = {
      ...mapValues(own, (value, key) => held(undefined, key, value)),
      ...standInsFor(notes),
      [NOTES]: notes,
    };
    return (builders[type] as (...args: unknown[]) => unknown)(...args, options);
  }

  return param(schema);
}
