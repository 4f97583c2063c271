/** `unknown: "reject"`. */
import { entriesOf, isGroup } from "../../input/sent.ts";
import { fieldError } from "../../messages/field-error.ts";
import { failure } from "../../model/failure.ts";
import { shortened } from "../../model/key-path.ts";
import type { Level } from "../shapes.ts";
import { strayKeysIn } from "../stray-keys.ts";
import { ORDER, type Check } from "./plan.ts";

const UNKNOWN = failure("param.unknown");

/** The steps of each key in a group that no param declares. */
export function unknownIn(group: unknown, level: Level): string[][] {
  if (!isGroup(group)) return [];
  return entriesOf(group).flatMap(([step, sent]) => {
    const declared = level.declared.get(step);
    if (declared === undefined) return [[shortened(step)]];
    const { params, group: inner } = declared;
    if (params.length === 0) return inner ? unknownIn(sent, inner).map((steps) => [step, ...steps]) : [];
    if (typeof sent !== "object") return [];
    const stray = new Set(params.flatMap((param) => strayKeysIn(sent, param)));
    return [...stray].filter((key) => !inner?.declared.has(key)).map((key) => [step, shortened(key)]);
  });
}

/** Reports each undeclared key. */
export const UNKNOWN_KEYS: Check = {
  run(bean) {
    const { plan, sent, here, run } = bean;
    const groups = plan.lookup?.appliesTo(run) ? plan.lookup.groupsToCheck?.(run) : undefined;
    for (const [group, source] of groups ?? [[sent, run.origin?.sourceAt(undefined, here)]]) {
      for (const steps of unknownIn(group, plan.level)) {
        bean.hasFailedCheck = true;
        run.report(here, ORDER.unknownKeys, () => fieldError(here.path(steps), UNKNOWN, {}, run.settings, source));
      }
    }
  },
};
