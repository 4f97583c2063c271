/** A param's validators and transform, which run once its value has passed the built-in rules. */
import { hasParams } from "../model/definition.ts";
import { failure } from "../model/failure.ts";
import { UserCode } from "./user-code.ts";
import type { Node } from "./node.ts";
import { after, FAILED, isFailed } from "./outcome.ts";
import type { Place } from "./place.ts";
import type { Run } from "./run.ts";

const INVALID_VALUE = failure("invalid.value");

/** Runs a param's validators in turn. The outcome is `FAILED`, or else of no interest. */
export function runValidators(node: Node, checked: unknown, code: UserCode, run: Run): unknown {
  const judge = (verdict: unknown): unknown => {
    if (verdict === true || verdict === undefined) return undefined;
    return code.fail(typeof verdict === "string" && verdict !== "" ? failure(verdict) : INVALID_VALUE);
  };
  return node.validators.reduce<unknown>(
    (soFar, validator) =>
      after(soFar, (known) => {
        if (isFailed(known) && !run.settings.allErrors) return known;
        const verdict = code.attempt("validator", () => validator(checked, code.context()), judge);
        return after(verdict, (latest) => latest ?? known);
      }),
    undefined,
  );
}

/** The outcome of a param whose value has passed its validators. */
export function runTransform(node: Node, value: unknown, code: UserCode, run: Run): unknown {
  const { transform } = node.options;
  if (transform === undefined) return value;
  const { transaction } = run;
  // The root's transform comes after every check, so it gets the application's objects themselves, written.
  const needsWrite = transaction !== undefined && node.inherited.role === "root";
  // With no value to show, the checks that need one are skipped as they are after an error.
  if (!run.settings.write && (needsWrite || hasParams(node))) return FAILED;
  const apply = (given: unknown): unknown => transform(given, code.context());
  if (transaction === undefined)
    return code.attempt(
      "transform",
      () => apply(value),
      (result) => result,
    );
  if (needsWrite) transaction.commit(run);
  if (needsWrite && run.errors) return FAILED;
  return code.attempt(
    "transform",
    () => transaction.transform(value, apply, run),
    (result) => transaction.fromTransform(result),
  );
}

/** The outcome of a param whose value has passed its rules. */
export function finish(node: Node, value: unknown, at: Place, run: Run): unknown {
  if (!node.hasHooks) return value;
  const code = new UserCode(node, at, run);
  const verdict = runValidators(node, run.withViews(value), code, run);
  return after(verdict, (known) => (isFailed(known) ? FAILED : runTransform(node, value, code, run)));
}

/** `finish` for an outcome of another param that was bound in this one's place. */
export function finishInner(node: Node, outcome: unknown, at: Place, run: Run): unknown {
  if (!node.hasHooks) return outcome;
  return after(outcome, (known) => (known === undefined || isFailed(known) ? known : finish(node, known, at, run)));
}
