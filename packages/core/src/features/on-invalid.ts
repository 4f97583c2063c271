/** The option `onInvalid: "default"`: a value that cannot be converted, or breaks a built-in rule, is only a warning. */
import { IS_SMALL } from "../model/build.ts";
import { freshDefault } from "../model/default.ts";
import { containerOf, unsetOf } from "../model/definition.ts";
import type { Binder } from "../runtime/binder.ts";
import { ErrorList } from "../runtime/error-list.ts";
import type { Node } from "../runtime/node.ts";
import { after, DROPPED, FAILED } from "../runtime/outcome.ts";
import type { Place } from "../runtime/place.ts";
import type { Run } from "../runtime/run.ts";

/** The outcome of a param whose value is set aside. */
function fallBack(node: Node, bind: Binder, at: Place, run: Run): unknown {
  const { options, inherited } = node;
  if (node.mayBeMandatory) return bind(undefined, at, run);
  // A default would overwrite what is stored, unless it is never written.
  if (node.isPartialIn(run.settings.partial) || (inherited.update && !options.transient)) return undefined;
  if (options.default !== undefined) return freshDefault(options.default);
  if (inherited.role === "item") return DROPPED;
  return unsetOf(node) === undefined ? undefined : bind(undefined, at, run);
}

/** The binder of a param with `onInvalid`, around its usual one. Any other param keeps that. */
export function withFallback(node: Node, bind: Binder): Binder {
  const { onInvalid, mandatory } = node.options;
  // A `mandatoryIf` that holds makes it mandatory, and a `p.lazy` hands its options on.
  if (onInvalid === undefined || mandatory || containerOf(node)?.target) return bind;
  // Typed input takes only what its JSON Schema says, and a `firstOf` or a `p.json` counts on a value from inside.
  if (node.isTyped || (node.inherited.role === "inner" && node.options.default === undefined)) return bind;
  const isPlain = node.is("scalar") && !node.hasHooks && !node.type.validators;
  return (sent, at, run) => {
    if (run.hasStoppedAt(at, node.order)) return FAILED;
    const own = run.trial();
    // Once there is no room for more warnings, it is enough to know that it failed, and a trial makes no message for that.
    if (!IS_SMALL && isPlain && !run.selection && run.warnings?.endsBefore(at, node.order)) {
      const outcome = bind(sent, at, own);
      return own.errors ? fallBack(node, bind, at, run) : outcome;
    }
    const lenience = (own.lenience = { hasCodeFailed: false });
    own.isTrial = run.isTrial;
    return after(bind(sent, at, own), (outcome) => {
      const { errors } = own;
      if (errors && !lenience.hasCodeFailed) {
        (run.warnings ??= new ErrorList(run.settings.limits.errors)).absorb(errors);
        return fallBack(node, bind, at, run);
      }
      run.adopt(own);
      if (errors) run.errorList().absorb(errors);
      if (errors && run.lenience) run.lenience.hasCodeFailed = true;
      return outcome;
    });
  };
}
