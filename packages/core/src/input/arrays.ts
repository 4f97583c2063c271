/** Arrays that stand for something other than the client's own list. To `p.any` they are arrays like any other. */
import { isBlank } from "../model/values.ts";

const blankAppends = new WeakSet<object>();
const wildcards = new WeakSet<object>();

/** What `t[]=value` sends for `t`. */
export function appended(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  const items = [value];
  if (isBlank(value)) blankAppends.add(items);
  return items;
}

/** Whether it came from a lone `t[]=`, which is how Rails and its like spell an empty list. */
export function isBlankAppend(sent: unknown): boolean {
  return Array.isArray(sent) && sent.length === 1 && blankAppends.has(sent);
}

/** An array from a router's path params: the segments of a wildcard, as Express 5 and Next.js give them. */
export function asSegments(segments: readonly unknown[]): unknown[] {
  const copy = [...segments];
  if (copy.length > 1) wildcards.add(copy);
  return copy;
}

/** Whether it holds several segments of one path, which are no repeats. */
export function isSegments(sent: unknown): sent is unknown[] {
  return Array.isArray(sent) && wildcards.has(sent);
}
