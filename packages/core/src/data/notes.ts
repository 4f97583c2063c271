/** What the browser's copy says of the parts that it lacks. */
import { brand } from "../model/brand.ts";
import { containerOf, definitionOf, type Definition } from "../model/definition.ts";
import { ASKS_FOR_NOTHING, HAS_STORED_ROWS } from "../model/stand-ins.ts";
import type { Named } from "../model/values.ts";

/** The notes on one param of the browser's copy. */
export interface Notes {
  /** The options that only the server has: `"validator"`, `"when"`, `"type"`, … */
  readonly server: readonly string[];
  /** Its `when` as it was declared, where the copy binds under a narrower one. It says whether to show the field. */
  readonly shown?: string | undefined;
}

/** The key of the notes among a param's options, where `with` and the builders leave them as they are. */
export const NOTES: symbol = /* @__PURE__ */ brand("notes");

const NONE: Notes = { server: [] };

/** The notes on a param itself. */
export function ownNotesOf({ options }: Definition): Notes {
  return Reflect.get(options, NOTES) ?? NONE;
}

/** A param's notes, with those of the schema that a `p.lazy` stands for. Outside a browser's copy there are none. */
export function notesOf(definition: Definition): Notes {
  const own = ownNotesOf(definition);
  const find = containerOf(definition)?.target && definition.args["schema"];
  if (typeof find !== "function") return own;
  return { ...own, server: [...new Set([...own.server, ...notesOf(definitionOf(find())).server])] };
}

/**
 * Options that stand in for the server's. Having a transform or a default changes how blanks and a partial update are
 * read, whatever the value. Beside a factory, a transform changes neither.
 */
export function standInsFor({ server, shown }: Notes): Named {
  return {
    ...(shown !== undefined && { [ASKS_FOR_NOTHING]: true }),
    ...(server.includes("matchBy") && { [HAS_STORED_ROWS]: true }),
    ...(server.includes("transform") && !server.includes("factory") && { transform: (value: unknown) => value }),
    ...(server.includes("default") && { default: () => undefined }),
  };
}
