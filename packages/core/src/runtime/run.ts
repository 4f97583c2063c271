import type { Clock } from "@parambind/expressions/internal";
import type { Settings } from "./call-options.ts";
import { PastLimit } from "../input/limits.ts";
import type { Failure } from "../model/failure.ts";
import { fieldError, type FieldError } from "../messages/field-error.ts";
import { Drafts } from "../features/entities/drafts.ts";
import { Findings } from "./error-list.ts";
import type { Verdicts } from "../types/first-of/memo.ts";
import type { Node } from "./node.ts";
import { FAILED, type Failed } from "./outcome.ts";
import type { Place } from "./place.ts";
import type { Request } from "../features/requests/request.ts";

/** The state of one call. It starts empty, and valid input with no custom code adds nothing to it. */
export class Run implements Clock {
  declare readonly settings: Settings;
  /** Whether the call can wait for a promise. */
  declare readonly isAsync: boolean;
  /** Counts outcomes that failed or are pending. While it stands still, every outcome is a plain value. */
  declare snags: number;
  declare errors: Findings | undefined;
  declare warnings: Findings | undefined;
  declare request: Request | undefined;
  declare drafts: Drafts | undefined;
  /** It tries something out, such as a choice of `firstOf`. */
  declare isTrial: boolean;
  /** What a call and its trials share. */
  declare shared: Shared | undefined;

  constructor(settings: Settings, isAsync: boolean) {
    this.settings = settings;
    this.isAsync = isAsync;
    this.snags = 0;
    this.errors = undefined;
    this.warnings = undefined;
    this.request = undefined;
    this.drafts = undefined;
    this.isTrial = false;
    this.shared = undefined;
  }

  /** The time, which stands still for the length of a call. */
  now(): Date {
    const { now } = this.settings;
    return ((this.shared ??= {}).time ??= typeof now === "function" ? now() : (now ?? new Date()));
  }

  /** Ends the call if a bean, a list or a map at this depth would nest too deeply. */
  checkDepth(depth: number): void {
    if (depth >= this.settings.limits.depth) throw new PastLimit("depth", this.settings.limits.depth);
  }

  /** Reports a param's own error. */
  fail(node: Node, at: Place, failure: Failure): Failed {
    this.snags++;
    const errors = (this.errors ??= this.noErrors());
    if (errors.hasRoomFor(at, node.order)) errors.add(at, node.order, this.errorOf(node, at, failure));
    return FAILED;
  }

  /** Reports an error as the `order`th thing at a place. It is made only if there is room for it. */
  report(at: Place, order: number, make: () => FieldError): Failed {
    this.snags++;
    const errors = (this.errors ??= this.noErrors());
    if (errors.hasRoomFor(at, order)) errors.add(at, order, make());
    return FAILED;
  }

  warn(at: Place, order: number, make: () => FieldError): void {
    const warnings = (this.warnings ??= new Findings(this.settings.limits.errors));
    if (warnings.hasRoomFor(at, order)) warnings.add(at, order, make());
  }

  errorOf(node: Node, at: Place, failure: Failure): FieldError {
    const { settings, request } = this;
    const isFixed = at.depth === 0 && !request && !settings.translate && settings.catalogues.length === 0;
    let error = isFixed ? node.errors.get(failure) : undefined;
    if (error === undefined) {
      error = fieldError(at.path(node.steps), failure, node.wording, settings, request?.sourceAt(node, at));
      if (isFixed && node.errors.size < MOST_KEPT_ERRORS) node.errors.set(failure, error);
    }
    return error;
  }

  /** A run for trying a schema out. Nothing that happens in it counts until it is adopted. */
  trial(): Run {
    const trial = new Run(this.settings, this.isAsync);
    trial.isTrial = true;
    trial.request = this.request;
    trial.shared = this.shared ??= {};
    return trial;
  }

  /** Takes over the warnings and drafts of a trial that passed. */
  adopt({ warnings, drafts }: Pick<Run, "warnings" | "drafts">): void {
    if (warnings) (this.warnings ??= new Findings(this.settings.limits.errors)).absorb(warnings);
    if (drafts) (this.drafts ??= new Drafts()).absorb(drafts);
  }

  /** Nobody reads a trial's errors, so it has room for none, and none is made. */
  private noErrors(): Findings {
    return new Findings(this.isTrial ? 0 : this.settings.limits.errors);
  }
}

/** A validator makes a new failure each time, and those must not pile up. */
const MOST_KEPT_ERRORS = 16;

interface Shared {
  time?: Date;
  /** What the root's factory loaded. */
  original?: object;
  verdicts?: Verdicts;
}
