import { Branch } from "../../input/branch.ts";
import { keepsTextFor, parseJson } from "../../input/json.ts";
import { isJson } from "../../input/json-syntax.ts";
import { refused } from "../../input/sent.ts";
import type { Definition } from "../../model/definition.ts";
import { invalidFormat, type Failure } from "../../model/failure.ts";
import { isBlankText } from "../../model/values.ts";
import type { Binder } from "../../runtime/binder.ts";
import { unlessEmpty } from "../../runtime/empty.ts";
import { finishInner } from "../../runtime/hooks.ts";
import type { Node } from "../../runtime/node.ts";
import { singleOf } from "../../runtime/scalar.ts";
import { withoutStrayKeys } from "../../runtime/stray-keys.ts";
import type { Walker } from "../../runtime/walker.ts";

/** Text that cannot be parsed. */
export const NOT_JSON: Failure = invalidFormat("json");
const MALFORMED = refused(NOT_JSON);

/** Holds a parsed string, which is a value even when it is blank. */
class ParsedText {
  constructor(readonly text: string) {}
}

/** An exception from `JSON.parse` takes longer than scanning this much text, and a request can hold 200,000 short ones. */
const WORTH_SCANNING = 200;

/** The params that have been sent broken text. The others are spared the scan. */
const wary = new WeakSet<Node>();

function parsed(text: string, node: Node): unknown {
  if (text.length <= WORTH_SCANNING && wary.has(node) && !isJson(text.trim())) return MALFORMED;
  const keepsText = keepsTextFor(node.definition);
  try {
    const value = parseJson(text.trim(), keepsText);
    return typeof value === "string" ? new ParsedText(value) : value;
  } catch {
    wary.add(node);
    return MALFORMED;
  }
}

/** What was sent, with JSON text parsed. */
function unpacked(node: Node, sent: unknown): unknown {
  const isRepeated =
    sent instanceof Branch && sent.whole?.every((value) => typeof value === "string") && sent.entries().length === 0;
  const one = isRepeated ? singleOf(sent) : sent;
  const isJsonText = typeof one === "string" && (node.blank === "check" || !isBlankText(one));
  return isJsonText ? parsed(one, node) : one;
}

/** The binder of `p.json`. */
export function jsonBinder(node: Node, inner: Definition, walker: Walker): Binder {
  const bindInner = walker.binderOf(node.inner(inner));
  const bind = unlessEmpty(node, {
    bindSent: (sent, at, run) =>
      finishInner(node, bindInner(sent instanceof ParsedText ? sent.text : sent, at, run), at, run),
  });
  if (node.inherited.read?.isBuilt) return bind;
  return (sent, at, run) => bind(unpacked(node, withoutStrayKeys(sent, node, run)), at, run);
}
