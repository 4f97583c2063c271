// From the text in the editor to a schema, or else to a mistake and its place in that text.
import { findNodeAtLocation, getLocation, parseTree, printParseErrorCode } from "jsonc-parser";
import { SchemaError } from "parambind";
import { fromData } from "parambind/data";
import { formOf } from "parambind/forms";

/** `["items", 0, "type"]` as `items[0].type`. */
const spelled = (path) =>
  path.map((step, at) => (typeof step === "number" ? `[${step}]` : at ? `.${step}` : step)).join("");

/** The key at a path, with its value if that is a single one. What is missing is shown at the object that lacks it. */
function rangeOf(tree, path) {
  const node = findNodeAtLocation(tree, path);
  if (!node) return rangeOf(tree, path.slice(0, -1));
  const start = node.parent?.type === "property" ? node.parent.offset : node.offset;
  return { start, end: node.offset + (node.children ? 1 : node.length) };
}

function syntaxMistake(text, { error, offset, length }) {
  const problem = printParseErrorCode(error)
    .replace(/\B[A-Z]/g, " $&")
    .toLowerCase();
  const path = spelled(getLocation(text, offset).path.filter((step) => step !== ""));
  return { path, message: `This is not JSON: ${problem}.`, start: offset, end: offset + length };
}

/** Gives `{ schema }`, or `{ mistake: { path, message, start, end } }`. */
export function readDefinition(text) {
  const errors = [];
  const tree = parseTree(text, errors, { disallowComments: true });
  if (errors.length > 0) return { mistake: syntaxMistake(text, errors[0]) };
  try {
    // You are the author, so the definition is trusted. A server that takes a stranger's leaves that option out.
    const schema = fromData(JSON.parse(text), { trusted: true });
    formOf(schema, { compile: false }); // It throws for a schema that no form can send.
    return { schema };
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    const path = error.path ?? ["schema"];
    const message =
      error.cause instanceof SchemaError ? error.cause.message : error.message.replace(/^fromData: (.*?: )?/, "");
    return { mistake: { path: spelled(path), message, ...rangeOf(tree, path) } };
  }
}
