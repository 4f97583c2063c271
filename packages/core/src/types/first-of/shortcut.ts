/** Decides a choice without a trial, where a look at what was sent is enough. Most values meet only such choices. */
import { isPlain } from "@parambind/expressions/internal";
import { isSegments } from "../../input/arrays.ts";
import { isFilled, Refused } from "../../input/sent.ts";
import { passesRules } from "../../model/rules.ts";
import type { Scalar } from "../../model/scalar.ts";
import { entryParamsOf } from "../../model/visit.ts";
import type { Binder } from "../../runtime/binder.ts";
import type { Node } from "../../runtime/node.ts";
import { FAILED } from "../../runtime/outcome.ts";
import { rulesOf, singleOf } from "../../runtime/scalar.ts";

function ofScalar(choice: Node<Scalar>): Binder {
  const { convert, convertMore, lastWins } = choice.type;
  const checked = { rules: rulesOf(choice) };
  return (sent, _at, run) => {
    if (Array.isArray(sent))
      return singleOf(sent, lastWins) instanceof Refused && !isSegments(sent) ? FAILED : undefined;
    if (!isFilled(sent) && !isPlain(sent)) return undefined;
    const value = convert(sent);
    if (value === undefined) return convertMore?.(sent) === undefined ? FAILED : undefined;
    if (choice.hasHooks) return undefined;
    return passesRules(checked, value, run) ? value : FAILED;
  };
}

/** A bean or a map takes no single value and no list. At the limit on depth, its trial ends the call instead. */
function ofGroup({ steps }: Node): Binder {
  return (sent, at, run) => {
    const isNoGroup = isFilled(sent) || (Array.isArray(sent) && sent.length > 0);
    return isNoGroup && at.depth + steps.length < run.settings.limits.depth ? FAILED : undefined;
  };
}

/** A function that gives the choice's value, `FAILED`, or `undefined` where only a trial can tell. It reports no errors. */
export function shortcutFor(choice: Node): Binder | undefined {
  const { read, top } = choice.inherited;
  if (choice.options.onInvalid !== undefined || read?.isBuilt || read?.receiverFor?.(choice.definition))
    return undefined;
  // Only a `defineType` has `validators`. Its conversion is the application's, and must not run again in a trial.
  if (choice.is("scalar")) return choice.type.validators ? undefined : ofScalar(choice);
  // At the top, a bean may read other parts of a request than what was sent.
  const isGroup = choice.is("bean") ? !top : entryParamsOf(choice.definition).length > 0;
  return isGroup ? ofGroup(choice) : undefined;
}
