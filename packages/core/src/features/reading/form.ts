/** `read: "form"`: a form that something else has nested, such as `qs` or a form library. */
import { Branch } from "../../input/branch.ts";
import { entriesOf, isEmptyFile, isGroup } from "../../input/sent.ts";
import { resolved, type Definition } from "../../model/definition.ts";
import { reach } from "../../model/reach.ts";
import { isBlank, isRecord } from "../../model/values.ts";
import { choicesOf, itemParamsOf } from "../../model/visit.ts";
import type { ReadMode, Receive } from "../../runtime/read-mode.ts";
import { singleOf } from "../../runtime/scalar.ts";

/** The files of a `FileList`, in any realm, and anything else as it is. */
function listed(sent: unknown): unknown {
  // The tag has shown what it is.
  return Object.prototype.toString.call(sent) === "[object FileList]" ? Array.from(sent as ArrayLike<File>) : sent;
}

function isUnticked({ type }: Definition, sent: unknown): boolean {
  if (type.kind !== "scalar" || type.unset === undefined) return false;
  return type.convert(singleOf(sent, type.lastWins)) === type.unset;
}

/** Whether what lies at `steps` in a row is what its inputs hold before anyone has touched them. */
function isEmptyAt(row: Definition, steps: readonly string[], given: unknown, depth: number): boolean {
  const sent = listed(given);
  if (sent == null || isBlank(sent) || isEmptyFile(sent)) return true;
  const isEmptyUnder = ([step, inner]: [string, unknown]): boolean => isEmptyAt(row, [...steps, step], inner, depth);
  if (steps.length < depth) {
    const isNested = Array.isArray(sent) || isRecord(sent);
    if (isNested && Object.entries(sent).every(isEmptyUnder)) return true;
    if (sent instanceof Branch && isGroup(sent)) return entriesOf(sent).every(isEmptyUnder);
  }
  // Text and numbers nearly always say something, but a hidden input's "0" is an unticked box.
  return steps.length > 0 && reach(row, steps).params.some((param) => isUnticked(param, sent));
}

function isUntouched(row: Definition, sent: unknown, depth: number): boolean {
  if (sent === null) return !row.options.nullable;
  // No form has a row without inputs, so `{}` was put there by code.
  return !(isRecord(sent) && Object.keys(sent).length === 0) && isEmptyAt(row, [], sent, depth);
}

function isUpload(param: Definition): boolean {
  const { type } = resolved(param);
  return type.kind === "scalar" && type.upload !== undefined;
}

/** The files that a file input's state holds, or `undefined` while none is chosen. */
function chosen(sent: unknown): unknown {
  const files = listed(sent) ?? undefined;
  if (!Array.isArray(files)) return files;
  // A list that is sent as `[]` is meant to be empty.
  if (files === sent && files.length === 0) return files;
  const all = files.flatMap((file: unknown) => listed(file ?? undefined));
  return all.some((file) => file !== undefined) ? all : undefined;
}

function receiverFor(param: Definition): Receive | undefined {
  if (isUpload(param)) return (sent) => singleOf(chosen(sent));
  const held = [...itemParamsOf(param), ...choicesOf(param)];
  if (held.length === 0) return undefined;
  // Not before the first input, since a `p.lazy` may not be ready.
  let takesFiles: boolean | undefined;
  return (sent) => {
    takesFiles ??= held.some(isUpload);
    return takesFiles ? chosen(sent) : sent;
  };
}

/** The mode of `read: "form"`. */
export const formMode: ReadMode = { name: "form", isUntouched, receiverFor };
