// Uses the installed package through both module systems, and prints what it saw.
const required = require("parambind");

const signupOf = ({ bean, p }, inner) =>
  bean(
    {
      name: p.string({ mandatory: true }),
      country: p.int({ attributeName: "country.id" }),
      rows: inner.p.list(inner.bean({ n: inner.p.int() })),
    },
    { expressions: ["bean.name != 'root'"] },
  );

function thrown(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
}

async function main() {
  const imported = await import("parambind");
  const seen = [];
  for (const [one, other] of [
    [required, required],
    [imported, imported],
    [required, imported],
    [imported, required],
  ]) {
    const schema = signupOf(other, one);
    const taken = other.p.string({
      validator() {
        throw new other.ValidationException("", "taken", { status: 409 });
      },
    });
    const png = new File([Buffer.from("GIF89a")], "a.png", { type: "image/png" });
    seen.push({
      value: one.parse(other.sources({ query: other.urlencoded("name=ada&country=47&rows[0].n=1") }), schema),
      codes: one.validate({ name: "root", country: "x" }, schema).errors.map(({ code }) => code),
      status: one.validate("x", taken).status,
      content: (await one.validateAsync(png, other.p.file({ verifyContent: true }))).errors[0].code,
      exceptions: [
        thrown(() => one.parse({}, schema)) instanceof other.ValidationException,
        thrown(() => one.p.int({ minLength: 1 })) instanceof other.SchemaError,
      ],
    });
  }
  const exports = {};
  for (const entry of process.argv.slice(2)) {
    const [viaRequire, viaImport] = [require(entry), await import(entry)].map((module) => Object.keys(module).sort());
    exports[entry] = String(viaRequire) === String(viaImport) ? viaImport : { viaRequire, viaImport };
  }
  console.log(JSON.stringify({ copiesDiffer: required.validate !== imported.validate, seen, exports }));
}

main();
