/** A param's validators and transform, which run once its value has passed the built-in rules. */
import { IS_COPY } from "../model/build.ts";
import { hasParams } from "../model/definition.ts";
import { failure } from "../model/failure.ts";
import { UserCode } from "./user-code.ts";
import type { Node } from "./node.ts";
import { after, FAILED, isFailed } from "./outcome.ts";
import type { Place } from "./place.ts";
import type { Run } from "./run.ts";

const INVALID_VALUE = failure("invalid.value");

function judge(answer: unknown, code: UserCode, passed: unknown): unknown {
  if (answer === true || answer === undefined) return passed;
  return code.fail(typeof answer === "string" && answer !== "" ? failure(answer) : INVALID_VALUE);
}

/** Runs a param's validators in turn. The outcome is `FAILED`, or else `passed`. */
export function runValidators(node: Node, checked: unknown, code: UserCode, run: Run, passed?: unknown): unknown {
  return runFrom(node.hasTypeValidator ? -1 : 0, node, checked, code, run, passed);
}

/** The validator at -1 is the call's, for the param's type. */
function runFrom(first: number, node: Node, checked: unknown, code: UserCode, run: Run, passed: unknown): unknown {
  const validator = first < 0 ? run.settings.typeValidators?.[node.written.name] : node.validators[first];
  if (validator === undefined) return passed;
  // `only` skips these validators. A transform must not get an unchecked value, so then the param has none.
  if (!code.runsValidators()) return node.options.transform ? FAILED : passed;
  const verdict = code.attempt(
    "validator",
    () => validator(checked, code.context()),
    (answer) => judge(answer, code, passed),
  );
  if (first === node.validators.length - 1) return verdict;
  return after(verdict, (known) => {
    if (isFailed(known) && !run.settings.allErrors) return known;
    return after(runFrom(first + 1, node, checked, code, run, passed), (later) => (isFailed(known) ? known : later));
  });
}

/** The outcome of a param whose value has passed its validators. */
export function runTransform(node: Node, value: unknown, code: UserCode, run: Run): unknown {
  const { transform } = node.options;
  if (transform === undefined) return value;
  const { transaction } = run;
  // The root's transform comes after every check, so it gets the application's objects themselves, written.
  const needsWrite = transaction !== undefined && node.inherited.role === "root";
  // Under `write: false` this transform does not run. `FAILED` adds no error, and skips the checks that read its value.
  if (!run.settings.write && (needsWrite || hasParams(node))) return FAILED;
  const apply = (given: unknown): unknown => transform(given, code.context());
  if (transaction === undefined)
    return code.attempt(
      "transform",
      () => apply(value),
      (result) => result,
    );
  if (needsWrite) transaction.commit(run, true);
  if (needsWrite && run.errors) return FAILED;
  return code.attempt(
    "transform",
    () => transaction.transform(value, apply, run),
    (result) => transaction.fromTransform(result),
  );
}

function transformed(checked: unknown, node: Node, code: UserCode, run: Run): unknown {
  return after(checked, (known) => (isFailed(known) ? FAILED : runTransform(node, known, code, run)));
}

/** The outcome of a param whose value has passed its rules. */
export function finish(node: Node, value: unknown, at: Place, run: Run): unknown {
  if (IS_COPY || !node.hasHooks) return value;
  const code = new UserCode(node, at, run);
  const checked = runValidators(node, run.withViews(value), code, run, value);
  return node.options.transform ? transformed(checked, node, code, run) : checked;
}

/** `finish` for an outcome of another param that was bound in this one's place. */
export function finishInner(node: Node, outcome: unknown, at: Place, run: Run): unknown {
  if (IS_COPY || !node.hasHooks) return outcome;
  return after(outcome, (known) => (known === undefined || isFailed(known) ? known : finish(node, known, at, run)));
}
