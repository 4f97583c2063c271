// The gzipped size of a form of four fields in a browser, and what each further part adds.
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { table } from "./report.js";

async function sizeOf(contents) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL(".", import.meta.url)) },
    // With splitting, file-type is a chunk that loads only when `verifyContent` first runs.
    splitting: true,
    bundle: true,
    minify: true,
    format: "esm",
    tsconfigRaw: "{}",
    outdir: "bundle",
    write: false,
  });
  const loaded = outputFiles.filter(({ text }) => !text.includes("audio/qcelp"));
  return gzipSync(loaded.map(({ text }) => text).join("")).length;
}

const FIELDS = `email: p.email({ mandatory: true }), name: p.string({ mandatory: true, maxLength: 80 }),
  age: p.int({ minValue: 18 }), newsletter: p.boolean()`;

const mini = (more = "") => `import * as p from "parambind/mini";
  ${more};
  const signup = p.bean({ ${FIELDS} });
  export const check = (form) => p.validate(new FormData(form), signup);`;

const main = `import { bean, p, validate } from "parambind";
  const signup = bean({ ${FIELDS} });
  export const check = (form) => validate(new FormData(form), signup);`;

const zod = (entry) => `import * as z from "${entry}";
  const signup = z.object({ email: z.email(), name: z.string().check(z.maxLength(80)),
    age: z.optional(z.coerce.number().check(z.gte(18), z.multipleOf(1))), newsletter: z.optional(z.stringbool()) });
  export const check = (form) => signup.safeParse(Object.fromEntries(new FormData(form)));`;

const BUILDERS = ["enum", "number", "decimal", "date", "dateTime", "url", "file", "union", "list", "from", "standard"];
const EXTRAS = ["readForm", "numberLocale", "entities", "conditions"];

const kilobytes = (bytes) => `${(bytes / 1000).toFixed(1)} kB`;
const base = await sizeOf(mini());
const added = async (name, more) => [`with ${name}`, `+ ${kilobytes((await sizeOf(mini(more))) - base)}`];
const rows = await Promise.all([
  ["the form at the top of this page", kilobytes(base)],
  ...BUILDERS.map((name) => added(`\`p.${name}\``, `export const kept = p.${name}`)),
  ...EXTRAS.map((name) => added(`\`p.use(p.${name})\``, `p.use(p.${name})`)),
  added("one language", 'export { de } from "parambind/locales"'),
  ["the same form from `parambind`", kilobytes(await sizeOf(main))],
  ["the same form in Zod", kilobytes(await sizeOf(zod("zod")))],
  ["the same form in Zod Mini", kilobytes(await sizeOf(zod("zod/mini")))],
]);
console.log(table(["bundle", "size"], rows));
