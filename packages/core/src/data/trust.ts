/** What a definition may not do unless it is trusted. */
import type { Expression, PatternEngine } from "@parambind/expressions/internal";
import type { Named } from "../model/values.ts";
import type { Path } from "./format.ts";
import { refuse } from "./mistake.ts";

/** How far a definition is trusted. */
export interface Trust {
  /** The definition is your own, so it may use `source`, `locals`, and patterns on the built-in engine. */
  readonly trusted?: boolean;
  /** Compiles the patterns of `match` and `=~`, in place of `new RegExp`. Give an engine that runs in linear time. */
  readonly pattern?: PatternEngine;
}

const NEEDS_ENGINE = 'a pattern can take hours to run, so it needs the option "pattern" or "trusted".';

/** Refuses the options of a param that ask for more than the definition is trusted with. */
export function checkOptionsAllowed(options: Named, { trusted, pattern }: Trust, path: Path): void {
  if (trusted) return;
  if ("source" in options) refuse([...path, "source"], "only a trusted definition may choose a part of the request.");
  if ("match" in options && !pattern) refuse([...path, "match"], NEEDS_ENGINE);
}

/** These act on the bean around a param, which for a whole definition is the application's. */
const ACT_OUTSIDE = ["attributeName", "inline", "mandatoryIf", "when"];

/** Refuses the options with which a whole definition could read or write a bean that it is put in. */
export function checkRootAllowed(options: object, { trusted }: Trust): void {
  const name = trusted ? undefined : ACT_OUTSIDE.find((one) => (Reflect.get(options, one) ?? false) !== false);
  if (name !== undefined)
    refuse(["schema", name], "this is for a param of a bean, and there is no bean around this one.");
}

/** The engine to parse one expression with. */
export interface WatchedEngine {
  readonly compile: PatternEngine | undefined;
  /** Whether the application's own has compiled a pattern. */
  wasUsed: boolean;
}

/** A pattern that is going to be refused never runs, not even on constant text. */
export function watchedEngine({ trusted, pattern }: Trust): WatchedEngine {
  const compile: PatternEngine = (source, flags) => {
    engine.wasUsed = pattern !== undefined;
    return pattern?.(source, flags) ?? { test: () => false };
  };
  const engine: WatchedEngine = { compile: trusted && !pattern ? undefined : compile, wasUsed: false };
  return engine;
}

/** Refuses an expression that asks for more than the definition is trusted with. */
export function checkExpressionAllowed(
  expression: Expression,
  { trusted }: Trust,
  engine: WatchedEngine,
  path: Path,
): void {
  if (trusted) return;
  const { reads, usesPattern, loopDepth } = expression;
  if (reads.some(([variable]) => variable === "locals")) refuse(path, 'only a trusted definition may read "locals".');
  // Each level multiplies the work, so a short text could run for years.
  if (loopDepth > 2) refuse(path, "only a trusted definition may nest filters and totals more than two deep.");
  if (usesPattern && !engine.wasUsed) refuse(path, NEEDS_ENGINE);
}
