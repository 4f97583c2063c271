/** Code that converts and checks one value. It calls the type's own functions, and knows no type by name. */
import { js, Program, type Code } from "@parambind/expressions/internal";
import { isFilled } from "../input/sent.ts";
import type { Scalar } from "../model/scalar.ts";
import type { Binder } from "../runtime/binder.ts";
import { isLeftOutWhenAbsent } from "../runtime/empty.ts";
import { finish } from "../runtime/hooks.ts";
import type { Node } from "../runtime/node.ts";
import { Missing } from "../runtime/outcome.ts";
import { broke, rulesOf } from "../runtime/scalar.ts";
import { convertsCode, holdsCode, isKeptCode, isVisibleTextCode } from "./inline.ts";
import { every } from "./site.ts";

/** `isFilled`, with its usual case written out. V8 drops a call that has never run, and then knows that it has text. */
export function isFilledCode(value: Code, program: Program): Code {
  return js`(${isVisibleTextCode(value)} || ${program.constant(isFilled, "isFilled")}(${value}))`;
}

/** An expression for each of a param's rules: `value` keeps to it. */
export function rulesCode(node: Node<Scalar>, value: Code, program: Program): Code[] {
  return rulesOf(node).map((rule) => holdsCode(rule, value, node.inherited.name, program));
}

/** What any absent param comes to while its `mandatoryIf` is undecided. */
const ABSENT: Missing = new Missing(undefined);

/** Statements that run `otherwise`, unless the param is absent and its outcome is known without its binder. */
function unlessAbsent(node: Node<Scalar>, value: Code, otherwise: Code, program: Program): Code {
  const { role, mandatory } = node.inherited;
  if (isLeftOutWhenAbsent(node) && role !== "item") return js`if (given !== undefined) {\n${otherwise}\n}`;
  if (mandatory !== "undecided" || node.options.mandatory || node.isPartialIn(false)) return otherwise;
  return js`if (given === undefined && !run.settings.partial) ${value} = ${program.constant(ABSENT, "absent")};
    else {\n${otherwise}\n}`;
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
  const { name, dropsBlank } = node.inherited;
  const mayConvertBlank = node.type.refusesBlank || (node.blank === "check" && !dropsBlank);
  const isUsual = mayConvertBlank
    ? js`(typeof given === "string" || typeof given === "number" || typeof given === "boolean")`
    : isKeptCode(node.type)
      ? js`${program.constant(isFilled, "isFilled")}(given)`
      : isFilledCode(js`given`, program);
  const bindUnusual = js`${value} = ${program.constant(general, `bind ${name}`)}(given, ${at}, run);
    ${note}`;
  // The conversion of a `defineType` is the application's, and is asked only once.
  if (node.type.validators) return js`given = ${value};\n${bindUnusual}`;
  const self = program.constant(node, `${name} param`);
  // One report serves all the rules, which keeps the function small. `given` tells it which rule was asked last.
  const rules = rulesCode(node, value, program).map((holds, position) => js`(given = ${position}, ${holds})`);
  const broken = js`else if (!(${every(rules)})) {
    ${value} = ${program.constant(broke, "broke")}(${program.constant(rulesOf(node), `${name} rules`)}[given], ${self}, ${value}, ${at}, run);
    ${note}
  }`;
  const finished = js`else {
    ${value} = ${program.constant(finish, "finish")}(${self}, ${value}, ${at}, run);
    ${note}
  }`;
  return js`given = ${value};
    if (!(${convertsCode(node.type, isUsual, value, program)})) {
      ${unlessAbsent(node, value, bindUnusual, program)}
    }
    ${rules.length > 0 ? broken : js``}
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
