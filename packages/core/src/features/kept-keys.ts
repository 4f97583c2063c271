/** The feature behind `unknown: "keep"`: a bean's undeclared keys pass into its value. */
import { entriesOf } from "../input/sent.ts";
import type { Definition } from "../model/definition.ts";
import { SchemaError } from "../model/schema-error.ts";
import type { Named } from "../model/values.ts";
import { ORDER, type BeanPlan, type Check } from "../runtime/bean/plan.ts";
import type { Binder } from "../runtime/binder.ts";
import { isFailed, remainsOf } from "../runtime/outcome.ts";
import type { Place } from "../runtime/place.ts";
import type { Feature } from "../runtime/walker.ts";

/** The kept keys of the bean at each place. */
const kept = new WeakMap<Place, Named>();

function keeping(plan: BeanPlan, bindValue: Binder): Check {
  const { level, node } = plan;
  // Whatever its source or its `when`, a param's name or attribute is never the client's to fill in another way.
  const isFree = (key: string): boolean =>
    key !== "__proto__" && !level.declared.has(key) && !node.type.attributes.has(key);
  return {
    run(bean) {
      const { sent, here, run } = bean;
      const entries = entriesOf(sent).filter(([key]) => isFree(key));
      const values = entries.map(([key, value]) => bindValue(value, here.item(key, ORDER.unknownKeys), run));
      run.values?.add(values.length);
      if (values.some(isFailed)) bean.hasFailedMember = true;
      const bound = entries.map(([key], position) => [key, remainsOf(values[position])] as const);
      kept.set(here, Object.fromEntries(bound.filter(([, value]) => value !== undefined)));
    },
  };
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
      const withKept = (bound: Named, here: Place): Named => ({ ...bound, ...kept.get(here) });
      plan.checks = [keeping(plan, walker.binderOf(node.item(anyValue(), "entry"))), ...plan.checks];
      plan.target = {
        isStored: () => false,
        viewOf: withKept,
        valueOf(bean) {
          const value = withKept(plan.assemble(bean.values), bean.here);
          if (plan.hasTransient) bean.run.show(value, bean.view());
          return value;
        },
      };
    },
  };
}
