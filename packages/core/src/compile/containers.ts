/**
 * Generates a short way through the commonest containers: a list or a map of plain values that all pass, and a union
 * that is sent a variant's exact name. Anything else goes to the container's own binder, before any user code has run.
 */
import { js, Program, type Code } from "@parambind/expressions/internal";
import { itemAt } from "../input/sent.ts";
import type { Container, Size, Variants } from "../model/definition.ts";
import type { Scalar } from "../model/scalar.ts";
import { isBlankText, isHighIndex, setOwn } from "../model/values.ts";
import type { Binder } from "../runtime/binder.ts";
import type { Node } from "../runtime/node.ts";
import type { Walker } from "../runtime/walker.ts";
import { convertsCode, isKeptCode } from "./inline.ts";
import { isPlainCode, ownCode } from "./read.ts";
import { isFilledCode, rulesCode } from "./scalar.ts";
import { every } from "./site.ts";

/** The options that change nothing for input that passes. A container with any other takes no short way. */
const HARMLESS = [
  ...[
    "attributeName",
    "mandatory",
    "mandatoryIf",
    "when",
    "nullable",
    "default",
    "transient",
    "source",
    "minItems",
    "maxItems",
  ],
  ...["label", "message", "messageKey", "messages", "description", "name", "example", "deprecated", "sensitive"],
];

function isSimple({ options, hasHooks, inherited }: Node): boolean {
  const isHarmless = ([name, value]: [string, unknown]): boolean => value === undefined || HARMLESS.includes(name);
  return !hasHooks && !inherited.read?.isBuilt && Object.entries(options).every(isHarmless);
}

/** An expression: the container lies within the limit on depth, in a call that has no errors yet. */
function isUsualCallCode({ steps }: Node): Code {
  return js`run.errors === undefined && at.depth + ${steps.length} < run.settings.limits.depth`;
}

/** An expression: a list or a map may have `count` items, and is not empty. */
function isUsualSizeCode({ minItems, maxItems = Infinity }: Size): Code {
  return js`count >= ${Math.max(minItems, 1)} && count <= ${maxItems} && count <= run.settings.limits.items`;
}

function listCode(node: Node, item: Node<Scalar>, size: Size, general: Code, program: Program): Code {
  const converts = convertsCode(item.type, isFilledCode(js`given`, program), js`value`, program);
  return js`const count = Array.isArray(sent) ? sent.length : 0;
    if (!(${isUsualSizeCode(size)} && ${isUsualCallCode(node)})) return ${general}(sent, at, run);
    const values = new Array(count);
    for (let position = 0; position < count; position++) {
      const given = ${program.constant(itemAt, "itemAt")}(sent, position);
      let value = given;
      if (!(${every([converts, ...rulesCode(item, js`value`, program)])})) return ${general}(sent, at, run);
      values[position] = value;
    }
    run.values?.add(count);
    return values;`;
}

/** It takes only values that need no conversion, so its copy can stand for what was sent, and no getter runs twice. */
function mapCode(node: Node, entry: Node<Scalar>, size: Size, general: Code, program: Program): Code | undefined {
  const isKept = isKeptCode(entry.type);
  if (isKept === undefined) return undefined;
  return js`if (!(${isObjectCode(program)} && ${isUsualCallCode(node)})) return ${general}(sent, at, run);
    const values = {};
    let count = 0, passes = true;
    for (const key in sent) {
      if (!Object.prototype.hasOwnProperty.call(sent, key)) continue;
      const given = sent[key];
      if (key in ${program.constant(Object.prototype, "objectPrototype")}) {
        Object.defineProperty(values, key, { value: given, enumerable: true });
        passes = false;
      } else if (${program.constant(isHighIndex, "isHighIndex")}(key)) ${program.constant(setOwn, "setOwn")}(values, key, given);
      else values[key] = given;
      if (!(${every([isKept, ...rulesCode(entry, js`given`, program)])})) passes = false;
      count++;
    }
    if (!(passes && ${isUsualSizeCode(size)})) return ${general}(values, at, run);
    run.values?.add(count);
    return values;`;
}

function unionCode(
  node: Node,
  { picker }: Variants,
  general: Code,
  walker: Walker,
  program: Program,
): Code | undefined {
  const [member] = node.inner(picker).members();
  if (!member?.is("scalar") || member.steps.length > 1 || member.inherited.top || member.type.unset !== undefined)
    return undefined;
  const cases = node
    .variants()
    .filter(([name]) => !isBlankText(name) && member.type.convert(name) === name)
    .map(
      ([name, variant]) => js`if (name === ${name}) {
      run.values?.add(1);
      return ${program.constant(walker.binderOf(variant), `bind ${name}`)}(sent, at, run);
    }`,
    );
  return js`if (${isObjectCode(program)} && ${isUsualCallCode(node)}) {
      const name = ${ownCode(js`sent`, member.steps[0] ?? "", program)};
      ${cases}
    }
    return ${general}(sent, at, run);`;
}

function isObjectCode(program: Program): Code {
  return js`typeof sent === "object" && sent !== null && ${isPlainCode(js`sent`, program)}`;
}

function bodyOf(node: Node<Container>, general: Code, walker: Walker, program: Program): Code | undefined {
  const { variants, size } = node.type;
  if (variants) return unionCode(node, variants, general, walker, program);
  const [child, ...others] = size ? node.type.children() : [];
  if (size === undefined || others.length > 0 || (child?.at !== "index" && child?.at !== "key")) return undefined;
  const item = node.item(child.definition, child.at === "index" ? "item" : "entry");
  if (!item.is("scalar") || item.hasHooks || item.type.validators) return undefined;
  return (child.at === "index" ? listCode : mapCode)(node, item, size, general, program);
}

/** A binder that tries the short way first, or `general` itself where there is none. */
export function generateContainer(node: Node<Container>, general: Binder, walker: Walker): Binder {
  const program = new Program();
  const body = isSimple(node) ? bodyOf(node, program.constant(general, "general"), walker, program) : undefined;
  if (body === undefined) return general;
  return program.run(js`return function bindContainer(sent, at, run) {
    ${body}
  };`);
}
