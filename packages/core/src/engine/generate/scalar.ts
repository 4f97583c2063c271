/** Code that converts and checks one value. It calls the type's own functions, and knows no type by name. */
import { js, Program, type Code } from "@parambind/expressions/internal";
import { isFilled } from "../../input/sent.ts";
import type { Scalar } from "../../schema/scalar.ts";
import { broke, rulesOf } from "../forms/scalar.ts";
import { finish } from "../hooks.ts";
import type { Node } from "../node.ts";
import type { Binder } from "../outcome.ts";
import { isLeftOutWhenAbsent } from "../vacancy.ts";

/** Statements that replace what was sent in `value` with its outcome. `general` binds all but plain text, numbers and booleans. */
export function scalarCode(node: Node<Scalar>, general: Binder, value: Code, at: Code, program: Program): Code {
  const { convert, malformed } = node.form;
  const name = node.position.name;
  const self = program.constant(node, `${name} param`);
  const rules = rulesOf(node).map((rule) => {
    const { holds, bound, failure } = rule;
    const figure =
      typeof bound === "number" && Number.isFinite(bound) ? js`${bound}` : program.constant(bound, `${name} bound`);
    const report = js`${program.constant(broke, "broke")}(${program.constant(rule, failure.code)}, ${self}, ${value}, ${at}, run)`;
    return js`else if (!${program.constant(holds, holds.name)}(${value}, ${figure}, run)) ${value} = ${report};`;
  });
  const unusual = js`${program.constant(general, `bind ${name}`)}(${value}, ${at}, run)`;
  const statements = [
    js`if (!${program.constant(isFilled, "isFilled")}(${value})) ${value} = ${isLeftOutWhenAbsent(node) && node.position.role !== "item" ? js`${value} === undefined ? undefined : ${unusual}` : unusual};`,
    js`else if ((${value} = ${program.constant(convert, convert.name)}(${value})) === undefined) ${value} = run.fail(${self}, ${at}, ${program.constant(malformed, "malformed")});`,
    ...rules,
    ...(node.hasHooks
      ? [js`else ${value} = ${program.constant(finish, "finish")}(${self}, ${value}, ${at}, run);`]
      : []),
  ];
  return js`${statements}`;
}

export function generateScalar(node: Node<Scalar>, general: Binder): Binder {
  const program = new Program();
  return program.run(js`return function bindValue(value, at, run) {
    ${scalarCode(node, general, js`value`, js`at`, program)}
    return value;
  };`);
}
