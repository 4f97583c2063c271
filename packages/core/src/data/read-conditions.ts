/** Every Jexl text of a definition passes through here, whichever option holds it. */
import type { Condition } from "../model/condition.ts";
import type { BeanType } from "../model/definition.ts";
import { SchemaError } from "../model/schema-error.ts";
import type { Named } from "../model/values.ts";
import type { Wiring } from "../types/param.ts";
import type { Path } from "./format.ts";
import { attempt, textsIn, type Spot } from "./locate.ts";
import { ownNotesOf } from "./notes.ts";
import { checkExpressionAllowed, watchedEngine, type Trust } from "./trust.ts";

/** Wires the beans of one definition. */
export class ConditionReader {
  /** Where each bean stands in the data, by its attributes. A copy of one, such as a union makes, is listed too. */
  readonly beans = new WeakMap<object, Spot>();
  /** What can be checked only once every `p.lazy` can be looked into. */
  private readonly checks: (() => void)[] = [];
  /** Where each text was last seen. A bean's may stand in a def, or beside a ref to the bean. */
  private readonly texts = new Map<string, Path>();
  private isDone = false;

  constructor(
    private readonly wiring: Wiring,
    private readonly trust: Trust,
  ) {}

  /** Notes where a param's texts stand. */
  see(node: Named, path: Path): void {
    for (const [text, at] of textsIn(node, path)) this.texts.set(text, at);
  }

  /** The wiring of the bean at one place in the data. */
  wiringFor(node: Named, path: Path): Wiring {
    const params = Object.entries(Object(node["params"]));
    const ofParams = params.flatMap(([name, param]) => textsIn(param, [...path, "params", name]));
    const own = new Map([...ofParams, ...textsIn({ expressions: node["expressions"] }, path)].reverse());
    const conditionOf: Wiring["conditionOf"] = (text, readable, functions, owner) => {
      const at = own.get(text) ?? this.texts.get(text) ?? path;
      const engine = watchedEngine(this.trust);
      const parse = (): Condition => this.wiring.conditionOf(text, readable, functions, owner, engine.compile);
      // What the application adds later, as with `extend`, is its own.
      if (this.isDone)
        return this.confined(this.wiring.conditionOf(text, readable, functions, owner, this.trust.pattern));
      const condition = this.confined(attempt({}, at, parse));
      const expression: Condition["expression"] = (...args) => attempt({}, at, () => condition.expression(...args));
      this.checks.push(() => checkExpressionAllowed(expression(), this.trust, engine, at));
      return { ...condition, expression };
    };
    const checkConditions = (bean: BeanType): void => {
      this.beans.set(bean.attributes, [node, path]);
      for (const { name, definition } of bean.members) {
        const { shown } = ownNotesOf(definition);
        if (shown !== undefined) conditionOf(shown, bean, {}, `shown of "${name}"`);
      }
      this.wiring.checkConditions(bean);
    };
    return { ...this.wiring, conditionOf, checkConditions };
  }

  /** Refuses the first text that asks for more than the definition is trusted with. */
  finish(): void {
    for (const check of this.checks.splice(0)) check();
    this.isDone = true;
  }

  /** The application may put the schema in a bean of its own, whose values a stranger must not be able to test. */
  private confined(condition: Condition): Condition {
    if (this.trust.trusted) return condition;
    const checkOuter = (attributes: object): void => {
      if (this.beans.has(attributes)) return;
      throw new SchemaError(
        `"${condition.text}" would read a bean outside its definition, which is not trusted. Bind that schema in a call of its own.`,
      );
    };
    return { ...condition, checkOuter };
  }
}
