/** One call from start to end: bind the input, commit what was held back, and give the result. */
import { Unreadable } from "../input/unreadable.ts";
import { fieldError, statusOf } from "../messages/field-error.ts";
import type { Definition } from "../model/definition.ts";
import type { FieldError, Result } from "../model/result.ts";
import { Pending } from "./outcome.ts";
import { Queue } from "./queue.ts";
import { Run } from "./run.ts";
import type { Settings } from "./settings.ts";
import type { Starter } from "./walker.ts";

const NONE: readonly FieldError[] = Object.freeze([]);

function resultOf(value: unknown, run: Run): Result<unknown> {
  const { transaction } = run;
  transaction?.commit(run);
  const warnings = run.warnings?.errors ?? NONE;
  if (run.errors === undefined && run.settings.write) return { ok: true, value, warnings };
  transaction?.rollBack(run);
  // The calls' own types say that this result has no value.
  if (run.errors === undefined) return { ok: true, warnings } as Result<unknown>;
  const { errors, isTruncated } = run.errors;
  const status = statusOf(errors);
  return isTruncated
    ? { ok: false, errors, warnings, status, truncated: true }
    : { ok: false, errors, warnings, status };
}

/** The result of input that is past a limit or cannot be parsed. Any other exception is the application's, and passes through. */
function stopped(reason: unknown, run: Run): Result<unknown> {
  run.end();
  run.transaction?.rollBack(run, reason);
  if (!(reason instanceof Unreadable)) throw reason;
  const errors = [fieldError([], reason.failure, {}, run.settings)];
  return { ok: false, errors, warnings: NONE, status: statusOf(errors) };
}

/** Binds input in a call that cannot wait for a promise. */
export function bindSync(input: unknown, definition: Definition, settings: Settings, walker: Starter): Result<unknown> {
  const run = new Run(settings, false);
  try {
    return resultOf(walker.startOf(definition)(input, run), run);
  } catch (reason) {
    return stopped(reason, run);
  }
}

/** The outcome comes in an array, so that a value with a `then` of its own is not awaited. */
function promiseOf(outcome: Pending, run: Run): Promise<[unknown]> {
  return new Promise((resolve, reject) => {
    outcome.listen({
      resolve: (value) => resolve([value]),
      reject(reason) {
        run.end();
        reject(reason);
      },
    });
  });
}

/** A result, and the root's `context.original`. */
export interface Bound {
  readonly result: Result<unknown>;
  readonly original: unknown;
}

/** The queue that holds a call to its `concurrency`. */
export function queueFor({ concurrency }: Settings): Queue | undefined {
  return concurrency === undefined ? undefined : new Queue(concurrency);
}

/** Like `bindSync`, but it can wait. It gives a promise only if it has to. Several calls may share a `queue`. */
export function bindAsync(
  input: unknown,
  definition: Definition,
  settings: Settings,
  walker: Starter,
  queue: Queue | undefined,
): Bound | Promise<Bound> {
  const run = new Run(settings, true);
  run.queue = queue;
  const bound = (result: Result<unknown>): Bound => ({ result, original: run.shared?.original });
  try {
    const outcome = walker.startOf(definition)(input, run);
    if (!(outcome instanceof Pending)) return bound(resultOf(outcome, run));
    return promiseOf(outcome, run)
      .then(([value]) => resultOf(value, run))
      .catch((reason: unknown) => stopped(reason, run))
      .then(bound);
  } catch (reason) {
    return bound(stopped(reason, run));
  }
}
