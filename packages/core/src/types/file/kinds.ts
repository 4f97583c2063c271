import { SchemaError } from "../../model/schema-error.ts";
import { claimedTypes, storedName } from "./claims.ts";

/** Extensions and media types, as `"png, jpg"` or a list. */
export type FileKinds = string | readonly string[];

const extension = /^(?:\.[\p{L}\p{N}_+~-]+)+$/u;
const mediaType = /^[\w.+-]+\/[\w.+-]+$/;
const mediaRange = /^(?:[\w.+-]+|\*)\/\*$/;

/** The kinds in an option, spelled as in HTML's `accept`: `.png`, `image/png`, `image/*`. */
export function parseKinds(kinds: FileKinds, option: string, owner: string): string[] {
  const entries = [kinds].flat().flatMap((text) => text.split(","));
  return entries
    .map((entry) => entry.trim().toLowerCase())
    .filter((entry) => entry !== "")
    .map((entry) => {
      const kind = entry.includes("/") || entry.startsWith(".") ? entry : `.${entry}`;
      if (extension.test(kind) || mediaType.test(kind) || mediaRange.test(kind)) return kind;
      throw new SchemaError(
        `${owner}: "${option}" cannot hold "${entry}". List extensions or types, as in "png, tar.gz, text/csv, image/*".`,
      );
    });
}

function isOfKind(name: string, types: readonly string[], kind: string): boolean {
  if (kind.startsWith(".")) return name.endsWith(kind);
  if (!kind.endsWith("/*")) return types.includes(kind);
  return kind === "*/*" || types.some((type) => type.startsWith(kind.slice(0, -1)) && mediaType.test(type));
}

/** Whether the file is of one of the kinds. `image/*` leaves out SVG, which can hold scripts. */
export function isAccepted(file: File, kinds: readonly string[]): boolean {
  const [name, types] = [storedName(file), claimedTypes(file)];
  const isSvg = types.some((type) => type.startsWith("image/svg")) || name.endsWith(".svg") || name.endsWith(".svgz");
  return kinds.some((kind) => isOfKind(name, types, kind) && !(isSvg && kind === "image/*"));
}

/** Whether the file is of none of the kinds. */
export function isNotDenied(file: File, kinds: readonly string[]): boolean {
  const [name, types] = [storedName(file), claimedTypes(file)];
  return !kinds.some((kind) => isOfKind(name, types, kind));
}
