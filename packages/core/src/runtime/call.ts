/** One call from start to end: read the input, bind it, write the entities, and give the result. */
import { canGenerate } from "@parambind/expressions/internal";
import type { Settings } from "./call-options.ts";
import type { FlatReader } from "../input/flat.ts";
import { PastLimit } from "../input/limits.ts";
import { fieldError, statusOf, type FieldError } from "../messages/field-error.ts";
import type { Result } from "../model/result.ts";
import type { Definition } from "../model/definition.ts";
import { Caller } from "./user-code.ts";
import { generator } from "../compile/generator.ts";
import { interpreter } from "./interpret.ts";
import { Node, ROOT } from "./node.ts";
import { Pending } from "./outcome.ts";
import { OUTSIDE } from "./place.ts";
import { Run } from "./run.ts";
import { readerFor } from "./shapes.ts";
import type { Start } from "./walker.ts";

/** A schema as a whole, ready to run. */
interface Root {
  readonly node: Node;
  readonly reader: FlatReader;
  generated: Start | undefined;
  interpreted: Start | undefined;
}

const roots = new WeakMap<Definition, Root>();

function rootOf(definition: Definition): Root {
  let root = roots.get(definition);
  if (root === undefined) {
    const node = Node.of(definition, ROOT).actual();
    root = { node, reader: readerFor(definition), generated: undefined, interpreted: undefined };
    roots.set(definition, root);
  }
  return root;
}

function start(root: Root, input: unknown, run: Run): unknown {
  const bind = run.settings.compile
    ? (root.generated ??= (canGenerate() ? generator : interpreter).startOf(root.node, root.reader))
    : (root.interpreted ??= interpreter.startOf(root.node, root.reader));
  return bind(input, run);
}

const NONE: readonly FieldError[] = Object.freeze([]);

function resultOf(root: Root, value: unknown, run: Run): Result<unknown> {
  const { drafts } = run;
  if (drafts && !run.errors) {
    try {
      drafts.commit();
    } catch (error) {
      new Caller(root.node, OUTSIDE, run, OUTSIDE.enter(root.node)).caught(error);
    }
  }
  const warnings = run.warnings?.errors ?? NONE;
  if (run.errors === undefined) return { ok: true, value, warnings };
  drafts?.rollBack();
  const { errors } = run.errors;
  return { ok: false, errors, warnings, status: statusOf(errors) };
}

/** The result of input that is past a limit. Any other exception is the application's, and passes through. */
function stopped(reason: unknown, run: Run): Result<unknown> {
  run.drafts?.rollBack();
  if (!(reason instanceof PastLimit)) throw reason;
  const errors = [fieldError([], reason.failure, {}, run.settings)];
  return { ok: false, errors, warnings: NONE, status: statusOf(errors) };
}

export function bindSync(input: unknown, definition: Definition, settings: Settings): Result<unknown> {
  const root = rootOf(definition);
  const run = new Run(settings, false);
  try {
    return resultOf(root, start(root, input, run), run);
  } catch (reason) {
    return stopped(reason, run);
  }
}

/** A result, and the object that the root's factory loaded. */
export interface Bound {
  readonly result: Result<unknown>;
  readonly original: unknown;
}

/** Like `bindSync`, but it can wait. It gives a promise only if it has to. */
export function bindAsync(input: unknown, definition: Definition, settings: Settings): Bound | Promise<Bound> {
  const root = rootOf(definition);
  const run = new Run(settings, true);
  const bound = (result: Result<unknown>): Bound => ({ result, original: run.shared?.original });
  try {
    const outcome = start(root, input, run);
    if (!(outcome instanceof Pending)) return bound(resultOf(root, outcome, run));
    return outcome.promise
      .then(([value]) => resultOf(root, value, run))
      .catch((reason: unknown) => stopped(reason, run))
      .then(bound);
  } catch (reason) {
    return bound(stopped(reason, run));
  }
}
