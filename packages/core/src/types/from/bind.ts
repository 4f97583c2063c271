import { Branch, TOP_LEVEL } from "../../input/branch.ts";
import { FlatReader } from "../../input/flat.ts";
import { isUntouched } from "../../input/sent.ts";
import { fieldError } from "../../messages/field-error.ts";
import { failure, type Failure } from "../../model/failure.ts";
import { shortened, stepsOf, type Step } from "../../model/key-path.ts";
import { isBlank, isRecord } from "../../model/values.ts";
import type { Binder } from "../../runtime/binder.ts";
import { NOTHING, unlessEmpty } from "../../runtime/empty.ts";
import { finishInner } from "../../runtime/hooks.ts";
import type { Node } from "../../runtime/node.ts";
import { DROPPED, FAILED } from "../../runtime/outcome.ts";
import type { Place } from "../../runtime/place.ts";
import type { Run } from "../../runtime/run.ts";
import { UserCode } from "../../runtime/user-code.ts";
import { Conversion, type Converters } from "./convert.ts";
import { declaredIn } from "./declared.ts";
import { expectedBy, type Expected } from "./expected.ts";
import { descriptionOf, type ForeignSchema, type Issue, type Verdict } from "./foreign.ts";

/** Another library's schema, and what is needed to read text for it. */
export interface From {
  readonly schema: ForeignSchema;
  readonly expected: Expected;
  readonly converters: Converters;
}

function stepsOfIssue({ path = [] }: Issue): Step[] {
  // `Array.from`, since ArkType's path is of a class of its own.
  return Array.from(path, (segment) => {
    const key = typeof segment === "object" ? segment.key : segment;
    return typeof key === "number" ? key : String(key);
  });
}

/** Whether one of two paths leads to or through the other. */
function overlap(one: readonly Step[], other: readonly Step[]): boolean {
  return one.every((step, depth) => depth >= other.length || String(step) === String(other[depth]));
}

/** Whether an object is a form's flat keys, as `{ "lines[0].qty": "2" }` is for a schema that declares `lines`. */
function hasFlatKeys(sent: unknown, expected: Expected): boolean {
  if (!isRecord(sent) || !expected.takesObject) return false;
  const { properties } = expected.objectFor(() => undefined);
  return Object.keys(sent).some((key) => !properties.has(key) && properties.has(stepsOf(key)[0] ?? key));
}

/** The binder of `p.from`. */
export function fromBinder(node: Node, { schema, expected: described, converters }: From): Binder {
  const { options, inherited } = node;
  const expected = node.isTyped ? expectedBy() : described;
  const isParsedForm = inherited.read !== undefined && !node.isTyped;
  const isWhole = (inherited.top && inherited.role !== "member") || node.source === "wholeBody";
  const sentOn = inherited.read?.isSentOn && expectedBy(descriptionOf(schema, "output", "draft-2020-12"));
  const flatKeys = new FlatReader({ shape: TOP_LEVEL, keepsUnknown: true, literal: false });

  function report(steps: readonly Step[], problem: Failure, order: number, at: Place, run: Run): void {
    if (steps.length === 0) return void run.fail(node, at, problem);
    const here = at.enter(node);
    const path = (): Step[] => here.path(steps.map((step) => (typeof step === "string" ? shortened(step) : step)));
    run.report(here, order, () => fieldError(path(), problem, {}, run.settings, run.origin?.sourceAt(node, at)));
  }

  function check(value: unknown, conversion: Conversion, at: Place, run: Run): unknown {
    const { failures } = conversion;
    failures.forEach(({ path, failure: problem }, order) => report(path, problem, order, at, run));
    // The other library is not asked if nothing could be converted, or if the errors are at their limit.
    if (failures.length > 0 && (value === undefined || failures.length >= run.settings.limits.errors)) return FAILED;
    const judge = (result: unknown): unknown => {
      // Standard Schema says what `validate` gives.
      const verdict = result as Verdict;
      if (!verdict.issues && failures.length > 0) return FAILED;
      if (!verdict.issues) return sentOn ? declaredIn(verdict.value, sentOn) : verdict.value;
      const issues = verdict.issues.length > 0 ? verdict.issues : [undefined];
      issues.forEach((issue, order) => {
        const steps = issue ? conversion.pathAsSent(value, stepsOfIssue(issue)) : [];
        // A value that could not be converted has its error already, and the other library would only add that it is missing.
        if (failures.some(({ path }) => overlap(path, steps))) return;
        const problem = failure("invalid.value", {}, { message: issue?.message, verbatim: true });
        report(steps, problem, failures.length + order, at, run);
      });
      return FAILED;
    };
    const call = (): unknown => schema["~standard"].validate(value);
    const outcome = new UserCode(node, at, run).attempt("p.from", { call, proceed: judge });
    return finishInner(node, outcome, at, run);
  }

  const isFormText = (sent: unknown): boolean => isParsedForm || sent instanceof Branch;
  const conversionOf = (sent: unknown, at: Place, run: Run): Conversion =>
    new Conversion(converters, isFormText(sent), at.depth + node.steps.length, run);

  const bindSent: Binder = (given, at, run) => {
    const sent = isWhole && hasFlatKeys(given, expected) ? flatKeys.read(given, run.settings.limits) : given;
    const conversion = conversionOf(sent, at, run);
    return check(conversion.valueOf(sent, expected, true), conversion, at, run);
  };
  const bind = unlessEmpty(node, { bindSent });
  // Unless the param's own options say what an empty input means, the other library does.
  const asksAboutEmpty = !node.mayBeMandatory && !options.nullable && options.default === undefined;

  return (sent, at, run) => {
    if (sent === undefined && inherited.role === "root" && asksAboutEmpty)
      return bindSent(expected.takesObject ? NOTHING : undefined, at, run);
    if (expected.takesObject && isFormText(sent) && !isWhole && isUntouched(sent, run.settings.limits.depth)) {
      if (inherited.role === "item") return DROPPED;
      if (!options.mandatory && !inherited.update && !node.isPartialIn(run.settings.partial))
        return bind(undefined, at, run);
    }
    if (!asksAboutEmpty || node.blank === "absent" || !(sent === null || isBlank(sent))) return bind(sent, at, run);
    const conversion = conversionOf(sent, at, run);
    const value = conversion.valueOf(sent, expected, false);
    return value === undefined ? bind(sent, at, run) : check(value, conversion, at, run);
  };
}
