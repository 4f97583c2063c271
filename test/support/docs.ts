import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./programs.ts";

/** Every page of the docs, by its path from the project's root. */
export const pages = [
  "README.md",
  "SECURITY.md",
  ...readdirSync(join(root, "docs"), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

export const textOf = (page) => readFileSync(join(root, page), "utf8");

/** A page's fenced blocks. `info` is what follows the opening fence, and `line` is the fence's. */
export function blocksOf(page) {
  const text = textOf(page);
  return [...text.matchAll(/^```(.*)\n([^]*?)^```/gm)].map(({ 1: info, 2: code, index }) => ({
    info,
    code,
    line: text.slice(0, index).split("\n").length,
  }));
}

export const proseOf = (page) => textOf(page).replace(/^```[^]*?^```/gm, "");

/** The anchors that GitHub gives a page's headings. A repeated one is numbered. */
export function anchorsOf(page) {
  const slugs = [...proseOf(page).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .replace(/\]\(.*?\)/g, "")
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-"),
  );
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((other) => other === slug).length;
    return earlier === 0 ? slug : `${slug}-${earlier}`;
  });
}
