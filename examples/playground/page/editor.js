// The editor is a plain textarea over a coloured copy of its text, so it types, undoes and tabs as any other.
import { byId, element, span } from "./elements.js";

const TOKEN = /(?<key>"(?:\\.|[^"\\])*"(?=\s*:))|(?<text>"(?:\\.|[^"\\])*")|(?<atom>[\w.+-]+)|[^"\w.+-]+|"/g;

const input = byId("definition");
const coloured = byId("coloured");

function tokensOf(line) {
  return Array.from(line.matchAll(TOKEN), ({ 0: token, groups }) => {
    const kind = Object.keys(groups).find((name) => groups[name]);
    return kind ? span(kind, token) : token;
  });
}

const lineAt = (offset) => input.value.slice(0, offset).split("\n").length;

/** Brings the coloured copy up to date with the text. */
export function colour() {
  coloured.replaceChildren(...input.value.split("\n").map((line) => element("div", {}, ...tokensOf(line))));
}

/** Marks a mistake's line and says what is wrong there. Without one, it clears that. */
export function showMistake(mistake) {
  input.setAttribute("aria-invalid", String(Boolean(mistake)));
  coloured.querySelector(".wrong")?.classList.remove("wrong");
  if (!mistake) return byId("mistake").replaceChildren();
  const { path, message, start, end } = mistake;
  const line = lineAt(start);
  coloured.children[line - 1].classList.add("wrong");
  const onclick = () => {
    input.focus({ preventScroll: true });
    input.setSelectionRange(start, end);
    coloured.children[line - 1]?.scrollIntoView({ block: "center" });
  };
  const link = element("button", { type: "button", onclick }, path ? `Line ${line}: ${path}` : `Line ${line}`);
  byId("mistake").replaceChildren(link, element("p", {}, message));
}
