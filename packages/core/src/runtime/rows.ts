/** Tells the rows of a form, which may be left untouched, from rows that JSON or code has put there. */
import { isBlankAppend } from "../input/arrays.ts";
import { Branch } from "../input/branch.ts";
import { isUntouched, refused } from "../input/sent.ts";
import { hasParams, resolved, type Definition } from "../model/definition.ts";
import { isBlank, isRecord } from "../model/values.ts";
import { itemParamsOf } from "../model/visit.ts";
import type { Node } from "./node.ts";
import type { Receive } from "./read-mode.ts";

/** Whether there is an object in an array. It is asked only of what is known to be of limited depth. */
function holdsRealRow(sent: unknown): boolean {
  if (Array.isArray(sent)) return sent.some((item) => isRecord(item) || holdsRealRow(item));
  if (sent instanceof Branch) return sent.values().some(holdsRealRow);
  return isRecord(sent) && Object.values(sent).some(holdsRealRow);
}

/** Whether a row or a section is left out, since nothing in it was filled in. */
export function isLeftUntouched({ definition, inherited }: Node, sent: unknown, depth: number): boolean {
  const { read, role } = inherited;
  if (read) return read.isUntouched?.(definition, sent, depth) === true;
  // A list or a map is replaced whole, so to leave out one of its objects would delete that.
  if (role !== "member" && (isRecord(sent) || Array.isArray(sent))) return false;
  return isUntouched(sent, depth) && !holdsRealRow(sent);
}

/** For a list of rows: refuses the blank in `{ "rows": [""] }`, which would pass for a form's `rows[0]=`. */
export function blankRowRefuser(list: Definition): Receive | undefined {
  const [item] = itemParamsOf(list);
  if (item === undefined || item.type.kind === "scalar") return undefined;
  return (sent) => {
    const isArray = Array.isArray(sent);
    if (sent instanceof Branch || !(isArray || isRecord(sent))) return sent;
    const rows: readonly unknown[] = isArray ? sent : Object.values(sent);
    if (!rows.some(isBlank) || !hasParams(resolved(item)) || isBlankAppend(rows)) return sent;
    const checked = (row: unknown): unknown => (isBlank(row) ? refused(resolved(item).type.malformed) : row);
    if (isArray) return rows.map(checked);
    return Object.fromEntries(Object.entries(sent).map(([index, row]) => [index, checked(row)]));
  };
}
