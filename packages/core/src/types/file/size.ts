import { aCount, expecting, type OptionCheck } from "../../model/options.ts";

const units = ["B", "KB", "MB", "GB", "TB"];
const sizeText = /^(\d+(?:\.\d+)?) ?(?:([kmgt])i?)?b$/i;

/** The bytes in a size such as `"2MB"`, which is 1024-based; `NaN` for other text. */
export function toBytes(size: number | string): number {
  if (typeof size === "number") return size;
  const [, amount, prefix = ""] = sizeText.exec(size) ?? [];
  return Math.floor(Number(amount) * 1024 ** units.indexOf(`${prefix.toUpperCase()}B`));
}

/** The check on an option that holds a size. */
export const aSize: OptionCheck = expecting('a whole number of bytes, or a size such as "2MB" or "500 KB"', (value) =>
  aCount.accepts(typeof value === "string" ? toBytes(value) : value),
);

/** A size for people, such as "2 MB". A file of the size that it states is never more than `bytes`. */
export function readableSize(bytes: number): string {
  const power = Math.max(
    units.findLastIndex((_, index) => bytes >= 1024 ** index),
    0,
  );
  const hundredths = Math.round((bytes / 1024 ** power) * 100);
  const nearest = `${hundredths / 100} ${units[power]}`;
  return toBytes(nearest) <= bytes ? nearest : `${(hundredths - 1) / 100} ${units[power]}`;
}
