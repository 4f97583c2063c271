import { brand } from "../brand.ts";
import { SchemaError } from "../schema/schema-error.ts";
import { Branch } from "./branch.ts";
import { PastLimit, type Limits } from "./limits.ts";
import { percentDecode } from "./percent.ts";
import { deliver, Routes, type Reader } from "./routes.ts";

const MARK = brand("Urlencoded");

/** A raw query string or form body, as input. */
export class Urlencoded {
  constructor(readonly text: string) {}

  get [Symbol.toStringTag](): string {
    return "Urlencoded";
  }

  static {
    Object.defineProperty(this.prototype, MARK, { value: true });
  }
}

export function isUrlencoded(input: unknown): input is Urlencoded {
  return typeof input === "object" && input !== null && MARK in input;
}

/** Marks text as a raw query string or form body. It is scanned against the schema, with no map in between. */
export function urlencoded(text: string): Urlencoded {
  if (typeof text !== "string") throw new SchemaError("urlencoded: the text must be a string. Decode bytes first.");
  return new Urlencoded(text);
}

const LONE_SURROGATE = /\p{Surrogate}/gu;
const EQUALS = 0x3d;

function nextOf(text: string, character: string, from: number): number {
  const position = text.indexOf(character, from);
  return position < 0 ? text.length : position;
}

/** Takes each value of a form straight to its slot. A key that was seen before is neither decoded nor split. */
export function scanUrlencoded(form: string, reader: Reader, limits: Limits): Branch {
  const text = form.replace(LONE_SURROGATE, "\ufffd");
  const routes = Routes.of(reader);
  const root = new Branch(reader.shape);
  let route = routes.start;
  let keys = 0;
  // Where each of these characters comes next. Each search goes on from the last, so the text is read once.
  let equals = -1;
  let percent = -1;
  let plus = -1;

  for (let start = text.startsWith("?") ? 1 : 0, end; start < text.length; start = end + 1) {
    end = nextOf(text, "&", start);
    if (end === start) continue;
    if (++keys > limits.keys) throw new PastLimit("keys", limits.keys);

    const expected = route.follower;
    let keyEnd = expected === undefined ? end : start + expected.key.length;
    if (keyEnd < end && text.charCodeAt(keyEnd) === EQUALS && expected && text.startsWith(expected.key, start)) {
      route = expected;
    } else {
      if (equals < start) equals = nextOf(text, "=", start);
      keyEnd = Math.min(equals, end);
      route = routes.find(text.slice(start, keyEnd), route, limits.depth);
    }
    if (route.hop === undefined) continue;
    if (route.depth > limits.depth) throw new PastLimit("depth", limits.depth);

    const from = Math.min(keyEnd + 1, end);
    if (percent < from) percent = nextOf(text, "%", from);
    if (plus < from) plus = nextOf(text, "+", from);
    deliver(root, route, percent < end || plus < end ? percentDecode(text, from, end) : text.slice(from, end));
  }
  return root;
}
