/** Finds the place in a param's data that a builder's error is about. */
import { isPlain } from "@parambind/expressions/internal";
import { SchemaError } from "../model/schema-error.ts";
import type { Named } from "../model/values.ts";
import type { Path } from "./format.ts";
import { refuse } from "./mistake.ts";

/** A param's data, and the path to it. */
export type Spot = readonly [node: Named, path: Path];

/** The steps to the option or the child that an error names first, as in `"minValue" must be …`. */
function stepsToNamed(node: Named, message: string): Path {
  const children = ["params", "variants"].find((key) => isPlain(node[key]));
  for (const [, lead, name = ""] of message.matchAll(/(option |params? |: )?"([^"]*)"( must be (?!a bean))?/g)) {
    const isOption = Object.hasOwn(node, name) && !lead?.startsWith("param");
    if (isOption && !message.startsWith("bean: expression")) return [name];
    if (message.includes("expression") && "expressions" in node) return ["expressions"];
    if (children && Object.hasOwn(Object(node[children]), name)) return [children, name];
  }
  return [];
}

/** Runs a builder or a check, and gives what it throws the path of the param. */
export function attempt<Result>(node: Named, path: Path, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof SchemaError) || error.path) throw error;
    refuse([...path, ...stepsToNamed(node, error.message)], error.message, error);
  }
}

/** The Jexl texts among a param's own options, each with its path. */
export function textsIn(node: unknown, path: Path): [text: string, path: Path][] {
  const under = (holder: unknown, keys: readonly string[], at: Path): [string, Path][] =>
    keys.flatMap((key) => {
      const text = isPlain(holder) ? holder[key] : undefined;
      return typeof text === "string" ? [[text, [...at, key]]] : [];
    });
  const rules: unknown[] = isPlain(node) && Array.isArray(node["expressions"]) ? node["expressions"] : [];
  return [
    ...under(node, ["when", "mandatoryIf", "shown"], path),
    ...rules.flatMap((rule, index): [string, Path][] => {
      const at = [...path, "expressions", index];
      return typeof rule === "string" ? [[rule, at]] : under(rule, ["value", "when"], at);
    }),
  ];
}
