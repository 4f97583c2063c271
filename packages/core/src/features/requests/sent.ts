/** The text that a client sent, to put back in a form. */
import { isPlain } from "@parambind/expressions/internal";
import { Branch, TOP_LEVEL } from "../../input/branch.ts";
import { FlatReader } from "../../input/flat.ts";
import { isJsonText, valueOfJson } from "../../input/json-text.ts";
import type { Limits } from "../../input/limits.ts";
import { LongNumber } from "../../input/long-number.ts";
import type { Parts } from "../../input/sources.ts";
import { Unreadable } from "../../input/unreadable.ts";
import type { Definition } from "../../model/definition.ts";
import { fieldName } from "../../model/key-path.ts";
import { destinationOf } from "../../model/reach.ts";
import { Node } from "../../runtime/node.ts";
import { sourcesOf, type Content } from "./sources.ts";

/** No form has a longer name, and each value under one would have to spell it out again. */
const LONGEST_NAME = 200;

const READER = new FlatReader({ shape: TOP_LEVEL, keepsUnknown: true, literal: false });

type Text = readonly [steps: readonly string[], text: string];

function isText(value: unknown): value is string | number | boolean | LongNumber {
  return ["string", "number", "boolean"].includes(typeof value) || value instanceof LongNumber;
}

function* textsIn(sent: unknown, steps: readonly string[], depth: number): Generator<Text> {
  if (steps.length > depth || fieldName(steps).length > LONGEST_NAME) return;
  if (isText(sent)) yield [steps, String(sent)];
  else if (Array.isArray(sent)) {
    for (const [index, item] of sent.entries())
      yield* textsIn(item, isText(item) ? steps : [...steps, `${index}`], depth);
  } else if (sent instanceof Branch || isPlain(sent)) {
    const isBranch = sent instanceof Branch;
    for (const value of (isBranch && sent.whole) || []) yield* textsIn(value, steps, depth);
    for (const [step, value] of isBranch ? sent.entries() : Object.entries(sent)) {
      yield* textsIn(value, [...steps, step], depth);
    }
  }
}

/** The texts of one part. A form that is a little past the limits keeps them, so that the person can shorten it. */
function textsOf(given: unknown, limits: Limits): Text[] {
  const most = limits.keys + limits.items;
  const texts: Text[] = [];
  try {
    const part = isJsonText(given) ? valueOfJson(given, () => true) : given;
    const sent =
      typeof part === "object" ? READER.read(part, { ...limits, keys: most, depth: LONGEST_NAME }) : undefined;
    for (const text of textsIn(sent, [], limits.depth)) if (texts.push(text) >= most) break;
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
  }
  return texts;
}

/** The innermost param on the way to a name that says where it is read. */
function paramWithSource(holder: Node, steps: readonly string[]): Node | undefined {
  const params = holder.beans().flatMap((bean) => bean.params());
  const param = params.find((one) => one.steps.every((step, depth) => step === steps[depth]));
  return param && (paramWithSource(param, steps.slice(param.steps.length)) ?? (param.source ? param : undefined));
}

/** Text that is sent for a whole bean or map is no field's, and may spell out a `sensitive` param inside it. */
function takesText({ type }: Definition): boolean {
  return type.kind === "scalar" || (type.kind === "container" && Boolean(type.encoded ?? type.isOpen));
}

/** The text that was sent for each declared field, less files and `sensitive` params. */
export function sentFields(schema: Definition, parts: Pick<Parts, Content>, limits: Limits): Record<string, string[]> {
  const root = Node.root(schema);
  const content = parts.body === undefined ? "query" : "body";
  const wholes = root.beans().flatMap((bean) => bean.params().filter(({ source }) => source === "wholeBody"));
  const fields = new Map<string, { readonly rank: number; readonly texts: string[] }>();

  function keep([steps, text]: Text, from: Content, whole?: Node): void {
    const { field, sensitive, params } = destinationOf(schema, steps);
    // What the schema does not declare may be a secret too, such as a CSRF token.
    if (sensitive || !params.some(takesText)) return;
    const param = paramWithSource(root, steps);
    if ((param?.source === "wholeBody" ? param : undefined) !== whole) return;
    const rank = sourcesOf(param ?? { source: undefined }, content).indexOf(from);
    const known = fields.get(field);
    if (rank === known?.rank) known.texts.push(text);
    else if (rank >= 0 && rank < (known?.rank ?? Infinity)) fields.set(field, { rank, texts: [text] });
  }

  for (const text of textsOf(parts.query, limits)) keep(text, "query");
  for (const [steps, text] of textsOf(parts.body, limits)) {
    keep([steps, text], "body");
    // Errors name the fields of a `wholeBody` param under the param's own name.
    for (const whole of new Set(wholes)) keep([[...whole.steps, ...steps], text], "body", whole);
  }
  return Object.fromEntries([...fields].map(([field, { texts }]) => [field, texts]));
}
