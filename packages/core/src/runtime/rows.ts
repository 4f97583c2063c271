/** Tells the rows of a form, which may be left untouched, from rows that JSON or code has put there. */
import { isBlankAppend } from "../input/arrays.ts";
import { Branch } from "../input/branch.ts";
import { isEmptyFile, isFilled, isUntouched, refused } from "../input/sent.ts";
import { hasParams, resolved, type Definition } from "../model/definition.ts";
import { isBlank, isRecord, objectOf } from "../model/values.ts";
import { entryParamsOf, itemParamsOf } from "../model/visit.ts";
import type { Node } from "./node.ts";
import type { Receive } from "./read-mode.ts";

/** Whether there is an object in an array. It is asked only of what is known to be of limited depth. */
function holdsRealRow(sent: unknown): boolean {
  if (Array.isArray(sent)) return sent.some((item) => isRecord(item) || holdsRealRow(item));
  if (sent instanceof Branch) return sent.values().some(holdsRealRow);
  return isRecord(sent) && Object.values(sent).some(holdsRealRow);
}

/** A quick test for a row that is certainly not left out: a JSON object, or a form's row whose first field is filled in. */
export function isUsualRow(sent: unknown): boolean {
  return sent instanceof Branch ? isFilled(sent.slots[0]) : isRecord(sent) && !isEmptyFile(sent);
}

/** Whether a row or a section is left out, since nothing in it was filled in. */
export function isLeftUntouched({ definition, inherited }: Node, sent: unknown, depth: number): boolean {
  const { read, role } = inherited;
  if (read) return read.isUntouched?.(definition, sent, depth) === true;
  // A list or a map is replaced whole, so to leave out one of its objects would delete that.
  if (role !== "member" && !(sent instanceof Branch) && (isRecord(sent) || Array.isArray(sent))) return false;
  return isUntouched(sent, depth) && !holdsRealRow(sent);
}

function holdsText(rows: readonly unknown[]): boolean {
  for (let position = 0; position < rows.length; position++) if (typeof rows[position] === "string") return true;
  return false;
}

function withBlanksRefused(sent: unknown, item: Definition): unknown {
  const row = resolved(item);
  if (!hasParams(row) || isBlankAppend(sent)) return sent;
  const checked = (one: unknown): unknown => (isBlank(one) ? refused(row.type.malformed) : one);
  if (Array.isArray(sent)) return sent.map(checked);
  if (!isRecord(sent)) return sent;
  return objectOf(Object.entries(sent).map(([index, one]) => [index, checked(one)]));
}

/** For a list or a map of rows: refuses the blank in `{ "rows": [""] }`, which would pass for a form's `rows[0]=`. */
export function blankRowRefuser(list: Definition): Receive | undefined {
  const [item, ...others] = [...itemParamsOf(list), ...entryParamsOf(list)];
  if (item === undefined || item.type.kind === "scalar" || others.length > 0) return undefined;
  return (sent) => {
    if (sent instanceof Branch) return sent;
    const rows = Array.isArray(sent) ? sent : isRecord(sent) ? Object.values(sent) : [];
    return holdsText(rows) ? withBlanksRefused(sent, item) : sent;
  };
}
