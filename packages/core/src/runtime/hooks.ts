/** A param's validators and transform, which run once its value has passed the built-in rules. */
import { IS_COPY } from "../model/build.ts";
import { hasParams } from "../model/definition.ts";
import { failure } from "../model/failure.ts";
import type { Validator } from "../model/param-options.ts";
import { UserCode, type Task } from "./user-code.ts";
import type { Node } from "./node.ts";
import { after, FAILED, isFailed } from "./outcome.ts";
import type { Place } from "./place.ts";
import type { Run } from "./run.ts";

const INVALID_VALUE = failure("invalid.value");

/** One validator on one value. Its outcome is `FAILED`, or else `passed`. */
class Validation implements Task {
  declare private readonly validator: Validator<unknown>;
  declare private readonly checked: unknown;
  declare private readonly code: UserCode;
  declare private readonly passed: unknown;

  constructor(validator: Validator<unknown>, checked: unknown, code: UserCode, passed: unknown) {
    this.validator = validator;
    this.checked = checked;
    this.code = code;
    this.passed = passed;
  }

  call(): unknown {
    const { validator } = this;
    return validator(this.checked, this.code.context());
  }

  proceed(answer: unknown): unknown {
    if (answer === true || answer === undefined) return this.passed;
    return this.code.fail(typeof answer === "string" && answer !== "" ? failure(answer) : INVALID_VALUE);
  }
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
  const verdict = code.attempt("validator", new Validation(validator, checked, code, passed));
  if (first === node.validators.length - 1) return verdict;
  return thenOthers(verdict, run, runFrom.bind(undefined, first + 1, node, checked, code, run, passed));
}

/** Apart from `runFrom`, since V8 allocates for a closure on entry to a function, even on a path that makes none. */
function thenOthers(verdict: unknown, run: Run, runOthers: () => unknown): unknown {
  return after(verdict, (known) =>
    isFailed(known) && !run.settings.allErrors
      ? known
      : after(runOthers(), (later) => (isFailed(known) ? known : later)),
  );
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
    return code.attempt("transform", { call: () => apply(value), proceed: (result) => result });
  if (needsWrite) transaction.commit(run, true);
  if (needsWrite && run.errors) return FAILED;
  return code.attempt("transform", {
    call: () => transaction.transform(value, apply, run),
    proceed: (result) => transaction.fromTransform(result),
  });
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
  return IS_COPY || !node.hasHooks ? outcome : finishWhenKnown(node, outcome, at, run);
}

/** Apart from `finishInner`, so that a param without hooks does not pay for the closure. */
function finishWhenKnown(node: Node, outcome: unknown, at: Place, run: Run): unknown {
  return after(outcome, (known) => (known === undefined || isFailed(known) ? known : finish(node, known, at, run)));
}
