/** Code that converts and checks one value. It calls the type's own functions, and knows no type by name. */
import { js, Program, type Code } from "@parambind/expressions/internal";
import { isFilled, startsVisibly } from "../input/sent.ts";
import type { Scalar } from "../model/scalar.ts";
import { broke, rulesOf } from "../runtime/scalar.ts";
import { finish } from "../runtime/hooks.ts";
import type { Node } from "../runtime/node.ts";
import type { Binder } from "../runtime/outcome.ts";
import { isLeftOutWhenAbsent } from "../runtime/empty.ts";

/** `isFilled`, with its usual case written out. V8 drops a call that has never run, and then knows that it has text. */
export function isFilledCode(value: Code, program: Program): Code {
  const starts = program.constant(startsVisibly, "startsVisibly");
  const isUsual = js`typeof ${value} === "string" && ${value}.length > 0 && ${starts}(${value})`;
  return js`((${isUsual}) || ${program.constant(isFilled, "isFilled")}(${value}))`;
}

/**
 * Statements that replace what was sent in `value` with its outcome, using the variable `given`.
 * `general` binds all but plain text, numbers and booleans that convert.
 */
export function scalarCode(node: Node<Scalar>, general: Binder, value: Code, at: Code, program: Program): Code {
  const { convert, refusesBlank } = node.form;
  const { name, role, dropsBlank } = node.position;
  const self = program.constant(node, `${name} param`);
  const rules = rulesOf(node).map((rule) => {
    const { holds, bound, failure } = rule;
    const figure =
      typeof bound === "number" && Number.isFinite(bound) ? js`${bound}` : program.constant(bound, `${name} bound`);
    const report = js`${program.constant(broke, "broke")}(${program.constant(rule, failure.code)}, ${self}, ${value}, ${at}, run)`;
    return js`else if (!${program.constant(holds, holds.name)}(${value}, ${figure}, run)) ${value} = ${report};`;
  });
  const mayConvertBlank = refusesBlank || (node.blank === "check" && !dropsBlank);
  const isUsual = mayConvertBlank
    ? js`(typeof given === "string" || typeof given === "number" || typeof given === "boolean")`
    : isFilledCode(js`given`, program);
  const ifSent = isLeftOutWhenAbsent(node) && role !== "item" ? js`if (given !== undefined) ` : js``;
  return js`given = ${value};
    if (!${isUsual} || (${value} = ${program.constant(convert, convert.name)}(given)) === undefined) {
      ${ifSent}${value} = ${program.constant(general, `bind ${name}`)}(given, ${at}, run);
    }
    ${rules}
    ${node.hasHooks ? js`else ${value} = ${program.constant(finish, "finish")}(${self}, ${value}, ${at}, run);` : js``}`;
}

export function generateScalar(node: Node<Scalar>, general: Binder): Binder {
  const program = new Program();
  return program.run(js`return function bindValue(value, at, run) {
    let given;
    ${scalarCode(node, general, js`value`, js`at`, program)}
    return value;
  };`);
}
