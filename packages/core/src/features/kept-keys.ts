/** The feature behind `unknown: "keep"`: a bean's undeclared keys pass into its value. */
import { entriesOf } from "../input/sent.ts";
import type { Definition } from "../model/definition.ts";
import { SchemaError } from "../model/schema-error.ts";
import { setOwn, type Named } from "../model/values.ts";
import { ORDER, type BeanPlan, type Check, type Target } from "../runtime/bean/plan.ts";
import type { Binder } from "../runtime/binder.ts";
import { isFailed, remainsOf } from "../runtime/outcome.ts";
import type { Place } from "../runtime/place.ts";
import type { Feature } from "../runtime/walker.ts";

/** The outcome of each kept key, for the bean at each place. */
const kept = new WeakMap<Place, readonly (readonly [key: string, outcome: unknown])[]>();

/** Reads the undeclared keys. That comes before the bean's params, whose conditions may ask for them. */
function keeper({ level, node }: BeanPlan, bindValue: Binder): Target["load"] {
  // A client must not fill a param's name or attribute this way, even where its `source` or its `when` leaves that empty.
  const isFree = (key: string): boolean =>
    key !== "__proto__" && !level.declared.has(key) && !node.type.attributes.has(key);
  return (sent, _at, here, run) => {
    const entries = entriesOf(sent).filter(([key]) => isFree(key));
    run.values?.add(entries.length);
    kept.set(
      here,
      entries.map(([key, value]) => [key, bindValue(value, here.item(key, ORDER.unknownKeys), run)]),
    );
  };
}

/** Fails the bean if one of its kept keys has failed. */
const KEPT_KEYS: Check = {
  run(bean) {
    if (kept.get(bean.here)?.some(([, outcome]) => isFailed(outcome))) bean.hasFailedMember = true;
  },
};

function withKept(bound: Named, here: Place): Named {
  const all = { ...bound };
  kept.get(here)?.forEach((entry) => {
    const value = remainsOf(entry[1]);
    if (value !== undefined) setOwn(all, entry[0], value);
  });
  return all;
}

/** `anyValue` is the param that reads each kept key. */
export function keptKeys(anyValue: () => Definition): Feature {
  return {
    isUsedBy: ({ type }) => type.unknown === "keep",
    addTo(plan, walker) {
      const { node } = plan;
      if (node.isInline || node.isMerged()) {
        const where = node.isInline ? "is inline" : "is written into a factory's object";
        throw new SchemaError(
          `bean: "${node.inherited.name}" ${where}, so it cannot have unknown: "keep". Use p.map(p.any()).`,
        );
      }
      plan.checks = [KEPT_KEYS, ...plan.checks];
      plan.target = {
        load: keeper(plan, walker.binderOf(node.item(anyValue(), "entry"))),
        isStored: () => false,
        viewOf: withKept,
        valueOf(bean) {
          const value = withKept(plan.assemble(bean.values), bean.here);
          if (plan.hasTransient) bean.run.show(value, { view: bean.view() });
          return value;
        },
      };
    },
  };
}
