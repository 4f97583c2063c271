/** Runs the application's code: gives it its context, and places what it throws or warns of. */
import { abandon, isThenable } from "@parambind/expressions/internal";
import { fieldError, pathOfField } from "../messages/field-error.ts";
import { raisedIn, ValidationException } from "../messages/validation-exception.ts";
import { failure, type Failure, type MessageParams } from "../model/failure.ts";
import { stepsOf } from "../model/key-path.ts";
import type { Context } from "../model/param-options.ts";
import { reach } from "../model/reach.ts";
import type { FieldError } from "../model/result.ts";
import { SchemaError } from "../model/schema-error.ts";
import type { Node } from "./node.ts";
import { FAILED, Pending, type Continuation, type Failed } from "./outcome.ts";
import type { Place } from "./place.ts";
import type { Queue } from "./queue.ts";
import type { Run } from "./run.ts";

/** The place of the bean at hand. An inline bean's names are those of the level that it shares. */
function beanAround(at: Place): Place | undefined {
  return at.outwards().find(({ node }) => node?.is("bean") && !node.isInline);
}

/** An error on the param that is called `field` in the bean at hand. */
export function errorOnField(field: string, at: Place, problem: Failure, run: Run): FieldError {
  const bean = beanAround(at) ?? at;
  const { node } = bean;
  const found = node && reach(node.written, stepsOf(field));
  const param = found?.params[0];
  const named = param ? found.path : pathOfField(field);
  const steps = node?.inherited.read?.pathFor?.(node.written, named) ?? named;
  // The param's `message` and `messageKey` are left out: they describe its own rules, not this error.
  const wording = { label: param?.options.label, messages: param?.options.messages };
  return fieldError(bean.path(steps), problem, wording, run.settings, run.origin?.sourceOfName(bean, steps));
}

/** A call of the application's code, and how to go on with its result. */
export interface Task extends Continuation {
  call(): unknown;
}

/** Runs the validators, the transform or the factory of one param. */
export class UserCode {
  /** A factory's errors are reported even where the option `only` leaves its bean out. */
  private isFactory = false;

  /**
   * A bean's own code runs `inside` it: names are then those of its params, and errors come as the
   * `order`th thing there.
   */
  constructor(
    private readonly node: Node,
    private readonly at: Place,
    private readonly run: Run,
    private readonly inside: Place = at,
    private readonly order: number = node.order,
  ) {}

  context(): Context {
    const { locals, locale, partial } = this.run.settings;
    return {
      field: this.node.inherited.name,
      locals,
      locale,
      partial: partial || this.node.isPatchIn(false),
      original: this.inside.nearestOriginal(),
      addWarning: (field: string, key: string, params?: MessageParams) =>
        this.run.warn(this.inside, this.order, () => this.errorOn(field, failure(key, params))),
    };
  }

  /** Whether the call runs this param's validators. Under the option `only`, it may not. */
  runsValidators(): boolean {
    return this.run.selection?.runsValidators(this.node, this.at) ?? true;
  }

  /** Fails the param, or the one called `field`. */
  fail(problem: Failure, field = ""): Failed {
    if (this.run.lenience) this.run.lenience.hasCodeFailed = true;
    const make = (): FieldError => this.errorOn(field, problem);
    return this.isFactory
      ? this.run.refuse(this.inside, this.order, make)
      : this.run.report(this.inside, this.order, make);
  }

  /**
   * Calls the code and goes on with its result, waiting for it if it is a promise. A `ValidationException`
   * becomes errors. `what` names the code, for a call that cannot wait.
   */
  attempt(what: string, task: Task): unknown {
    const { node, at, run } = this;
    const { queue } = run;
    if (this.inside.lacksOriginal() || run.hasStoppedAt(at, node.order)) return FAILED;
    if (queue?.isFull()) return this.attemptLater(what, task, queue);
    this.isFactory = what === "factory";
    let result: unknown;
    try {
      result = task.call();
    } catch (error) {
      return this.caught(error);
    }
    return isThenable(result) ? this.waitFor(what, result, task, queue) : task.proceed(result);
  }

  /** Goes on with what a promise of the application's gives. Until then it has a place in `queue`. */
  waitFor(what: string, promise: PromiseLike<unknown>, next: Continuation, queue?: Queue): Pending {
    if (!this.run.isAsync) {
      abandon(promise);
      const owner = this.node.inherited.name ? `"${this.node.inherited.name}"` : "the schema";
      throw new SchemaError(`The ${what} of ${owner} returned a promise. Call validateAsync or parseAsync.`);
    }
    const pending = new Pending(next);
    queue?.enter();
    // The place is freed last, so that what starts in it knows of this code's errors.
    Promise.resolve(promise).then(
      (result) => {
        pending.resolve(result);
        queue?.leave();
      },
      (error: unknown) => {
        pending.resolveBy(() => this.caught(error));
        queue?.leave();
      },
    );
    return pending;
  }

  /** Reports a `ValidationException`, and throws anything else on. */
  caught(error: unknown): Failed {
    if (!(error instanceof ValidationException)) throw error;
    for (const raised of raisedIn(error)) this.fail(raised.failure, raised.field);
    return FAILED;
  }

  private attemptLater(what: string, task: Task, queue: Queue): Pending {
    const waiting = new Pending({ proceed: () => this.attempt(what, task) });
    queue.addCall(() => waiting.resolve(undefined));
    return waiting;
  }

  private errorOn(field: string, problem: Failure): FieldError {
    const { node, at, inside, run } = this;
    const namesInnerParam = inside !== at && reach(node.written, stepsOf(field)).params.length > 0;
    const isOwn = field === "" || (field === node.inherited.name && !namesInnerParam);
    return isOwn ? run.errorOf(node, at, problem) : errorOnField(field, inside, problem, run);
  }
}
