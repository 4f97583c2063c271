// Shows what a form posts, and what that binds to.
import { byId, element, span } from "./elements.js";

const described = (file) => `File(${JSON.stringify(file.name)}, ${file.size} bytes)`;

/** The fields of a post, one to a line, or else as the browser encodes them. */
export function showPosted(data, isEncoded) {
  const fields = Array.from(data, ([name, value]) => [name, typeof value === "string" ? value : described(value)]);
  const lines = fields.flatMap(([name, text]) => [span("key", name), "=", span("text", text), "\n"]);
  byId("posted").replaceChildren(...(isEncoded ? [String(new URLSearchParams(fields))] : lines));
}

/** A value as JavaScript would spell it, since JSON could not tell a date or a bigint from text. */
function spelled(value, indent = "") {
  if (typeof value === "string") return [span("text", JSON.stringify(value))];
  if (value instanceof Date) return [span("atom", `Date(${value.toISOString()})`)];
  if (value instanceof File) return [span("atom", described(value))];
  if (typeof value !== "object" || value === null)
    return [span("atom", `${value}${typeof value === "bigint" ? "n" : ""}`)];

  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  const keyOf = (key) => (open === "[" ? [] : [span("key", /^\w+$/.test(key) ? key : JSON.stringify(key)), ": "]);
  const entries = Object.entries(value).map(([key, inner]) => [...keyOf(key), ...spelled(inner, `${indent}  `)]);
  if (entries.length === 0) return [open + close];
  const flat = entries.flatMap((entry, at) => (at ? [", ", ...entry] : entry));
  const line = indent + flat.map((part) => part.textContent ?? part).join("");
  if (line.length <= 44 && !line.includes("\n")) return [`${open} `, ...flat, ` ${close}`];
  return [open, ...entries.flatMap((entry) => [`\n${indent}  `, ...entry, ","]), `\n${indent}${close}`];
}

function listOf(className, errors) {
  const item = ({ field, code, message }) =>
    element("li", {}, element("code", {}, field || "(the form)"), span("code", code), element("p", {}, message));
  return errors.length > 0 ? [element("ul", { className }, ...errors.map(item))] : [];
}

/** The value or the errors of a submitted form. `isSaved` says that the person pressed Save. */
export function showResult({ done, value, errors, warnings, status }, isSaved) {
  const count = `${errors.length} error${errors.length === 1 ? "" : "s"}`;
  const verdict = done ? (isSaved ? "Saved" : "Valid") : `${status}: ${count}`;
  // A screen reader says it each time that it is written.
  if (byId("verdict").textContent !== verdict)
    byId("verdict").replaceChildren(span(done ? "badge good" : "badge bad", verdict));
  const shown = done ? [element("pre", {}, ...spelled(value))] : listOf("errors", errors);
  byId("result").replaceChildren(...shown, ...listOf("warnings", warnings));
}
