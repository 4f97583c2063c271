import { failure, type Failure } from "@parambind/core/internal";
import type { ValidationArguments } from "class-validator";
import type { Rule } from "./rules.ts";

function spelled(figure: unknown): string {
  if (Array.isArray(figure)) return figure.join(", ");
  return String(typeof figure === "symbol" ? figure.description : figure);
}

function filled(template: string, { constraints, value, property, targetName }: ValidationArguments): string {
  const figures: unknown[] = Array.isArray(constraints) ? constraints : [];
  const isShown = typeof value === "string" || typeof value === "number" || typeof value === "boolean";
  const tokens: (readonly [string, unknown])[] = [
    ...figures.map((figure, index) => [`$constraint${index + 1}`, figure] as const),
    ...(isShown ? [["$value", value] as const] : []),
    ["$property", property],
    ["$target", targetName],
  ];
  return tokens.reduce(
    (text, [token, figure]) => (text.includes(token) ? text.replaceAll(token, spelled(figure)) : text),
    template,
  );
}

/** The failure of a rule, in class-validator's words. `usual` gives the text where the decorator has none. */
export function failureOf(code: string, rule: Rule, args: ValidationArguments, usual?: () => unknown): Failure {
  const given = rule.message || usual?.();
  const template: unknown = typeof given === "function" ? given(args) : given;
  const message = typeof template === "string" ? filled(template, args) : "";
  return failure(code, rule.context, { message, verbatim: true });
}
