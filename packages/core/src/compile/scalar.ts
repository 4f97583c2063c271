/** Code that converts and checks one value. It calls the type's own functions, and knows no type by name. */
import { js, Program, type Code } from "@parambind/expressions/internal";
import { isFilled } from "../input/sent.ts";
import type { Scalar } from "../model/scalar.ts";
import { startsVisibly } from "../model/values.ts";
import type { Binder } from "../runtime/binder.ts";
import { isLeftOutWhenAbsent } from "../runtime/empty.ts";
import { finish } from "../runtime/hooks.ts";
import type { Node } from "../runtime/node.ts";
import { broke, rulesOf } from "../runtime/scalar.ts";

/** `isFilled`, with its usual case written out. V8 drops a call that has never run, and then knows that it has text. */
export function isFilledCode(value: Code, program: Program): Code {
  const starts = program.constant(startsVisibly, "startsVisibly");
  const isUsual = js`typeof ${value} === "string" && ${value}.length > 0 && ${starts}(${value})`;
  return js`((${isUsual}) || ${program.constant(isFilled, "isFilled")}(${value}))`;
}

/**
 * Statements that replace what was sent in `value` with its outcome, using the variable `given`.
 * `general` binds all but plain text, numbers and booleans that convert. `note` runs wherever the outcome may be no value.
 */
export function scalarCode(
  node: Node<Scalar>,
  general: Binder,
  value: Code,
  at: Code,
  note: Code,
  program: Program,
): Code {
  const { convert, refusesBlank } = node.type;
  const { name, role, dropsBlank } = node.inherited;
  const self = program.constant(node, `${name} param`);
  const rules = rulesOf(node).map((rule) => {
    const { holds, bound, failure } = rule;
    const figure =
      typeof bound === "number" && Number.isFinite(bound) ? js`${bound}` : program.constant(bound, `${name} bound`);
    const report = js`${program.constant(broke, "broke")}(${program.constant(rule, failure.code)}, ${self}, ${value}, ${at}, run)`;
    return js`else if (!${program.constant(holds, holds.name)}(${value}, ${figure}, run)) {
      ${value} = ${report};
      ${note}
    }`;
  });
  const mayConvertBlank = refusesBlank || (node.blank === "check" && !dropsBlank);
  const isUsual = mayConvertBlank
    ? js`(typeof given === "string" || typeof given === "number" || typeof given === "boolean")`
    : isFilledCode(js`given`, program);
  const bindUnusual = js`${value} = ${program.constant(general, `bind ${name}`)}(given, ${at}, run);
    ${note}`;
  const finished = js`else {
    ${value} = ${program.constant(finish, "finish")}(${self}, ${value}, ${at}, run);
    ${note}
  }`;
  return js`given = ${value};
    if (!${isUsual} || (${value} = ${program.constant(convert, convert.name)}(given)) === undefined) {
      ${isLeftOutWhenAbsent(node) && role !== "item" ? js`if (given !== undefined) {\n${bindUnusual}\n}` : bindUnusual}
    }
    ${rules}
    ${node.hasHooks ? finished : js``}`;
}

/** The function that binds a value which is no member of a bean. */
export function generateScalar(node: Node<Scalar>, general: Binder): Binder {
  const program = new Program();
  return program.run(js`return function bindValue(value, at, run) {
    let given;
    ${scalarCode(node, general, js`value`, js`at`, js``, program)}
    return value;
  };`);
}
