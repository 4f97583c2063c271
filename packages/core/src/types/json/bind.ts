import { Branch } from "../../input/branch.ts";
import { parseJson } from "../../input/json.ts";
import { isBlankText, refused } from "../../input/sent.ts";
import { invalidFormat } from "../../model/failure.ts";
import type { JsonForm } from "../../model/definition.ts";
import { finishInner } from "../../runtime/hooks.ts";
import type { Node } from "../../runtime/node.ts";
import type { Binder } from "../../runtime/outcome.ts";
import { guarded } from "../../runtime/empty.ts";
import type { Walker } from "../../runtime/walker.ts";
import { singleOf } from "../../runtime/scalar.ts";

const MALFORMED = refused(invalidFormat("json"));

/** Holds a parsed string, which is a value even when it is blank. */
class ParsedText {
  constructor(readonly text: string) {}
}

function parsed(text: string): unknown {
  try {
    const value = parseJson(text.trim());
    return typeof value === "string" ? new ParsedText(value) : value;
  } catch {
    return MALFORMED;
  }
}

/** What was sent, with JSON text parsed. */
export function unpacked(node: Node, sent: unknown): unknown {
  const isRepeated =
    sent instanceof Branch && sent.whole?.every((value) => typeof value === "string") && sent.entries().length === 0;
  const one = isRepeated ? singleOf(sent) : sent;
  const isJsonText = typeof one === "string" && (node.blank === "check" || !isBlankText(one));
  return isJsonText ? parsed(one) : one;
}

export function jsonBinder(node: Node<JsonForm>, walker: Walker): Binder {
  const bindInner = walker.binderOf(node.inner(node.form.inner));
  const bind = guarded(node, {
    bindSent: (sent, at, run) =>
      finishInner(node, bindInner(sent instanceof ParsedText ? sent.text : sent, at, run), at, run),
  });
  return (sent, at, run) => bind(unpacked(node, sent), at, run);
}
