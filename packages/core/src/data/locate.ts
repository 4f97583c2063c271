/** Finds the place in a param's data that a builder's error is about. */
import type { Named } from "../model/values.ts";
import { isObject, type Path } from "./format.ts";

/** The steps to the option or the child that an error names first, as in `"minValue" must be …`. */
export function stepsToNamed(node: Named, message: string): Path {
  const children = ["params", "variants"].find((key) => isObject(node[key]));
  for (const [, lead, name = ""] of message.matchAll(/(option |params? |: )?"([^"]*)"( must be (?!a bean))?/g)) {
    const isOption = Object.hasOwn(node, name) && !lead?.startsWith("param");
    if (isOption && !message.startsWith("bean: expression")) return [name];
    if (message.includes("expression") && "expressions" in node) return ["expressions"];
    if (children && Object.hasOwn(Object(node[children]), name)) return [children, name];
  }
  return [];
}

/** The steps to a Jexl text among a bean's options, or among those of its params. */
export function stepsToText(node: Named, text: string): Path | undefined {
  const within = (value: unknown, steps: Path, depth: number): Path | undefined => {
    if (value === text) return steps;
    if (depth === 0 || typeof value !== "object" || value === null) return undefined;
    for (const [key, inner] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
      const found = within(inner, [...steps, key], depth - 1);
      if (found) return found;
    }
    return undefined;
  };
  return within(node["params"], ["params"], 2) ?? within(node["expressions"], ["expressions"], 2);
}
