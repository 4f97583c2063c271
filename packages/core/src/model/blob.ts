export { isBlob } from "@parambind/expressions/internal";

/** Whether a blob is a `File`, of any realm. */
export function isFile(blob: Blob): blob is File {
  return Object.prototype.toString.call(blob) === "[object File]" || blob instanceof File;
}

/** What a browser sends for a file input with nothing chosen. React hands that on under the name "undefined". */
export function isEmptyInput({ name, type, size }: { name?: string; type: string; size: number }): boolean {
  return size === 0 && (!name || (name === "undefined" && type === "application/octet-stream"));
}
