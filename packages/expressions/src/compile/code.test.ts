import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { holds } from "../../../../test/support/seeded.ts";
import { type Code, identifier, joined, js, Program } from "./code.ts";

const awkward = fc.constantFrom('"', "\\", "\n", "\u2028", "`", "${", "{", "}", "*/", "\ud800", " ", "a", "1", "$");
const text = fc.oneof(fc.string({ unit: awkward }), fc.constantFrom("class", "eval", "undefined", "NaN", "await"));

describe("js", () => {
  it("writes every primitive as a literal of itself", async () => {
    const primitive = fc.oneof(text, fc.double(), fc.constantFrom(true, false, null, undefined, -0));
    const property = fc.property(primitive, (value) => {
      expect(new Program().run(js`// ${value}\nreturn ${value};`)).toBe(value);
    });
    await holds("a literal is its value", property);
  });

  it("keeps a negative number apart from a minus", () => {
    expect(new Program().run(js`return 1-${-1};`)).toBe(2);
  });

  it("puts code in as it is", () => {
    expect(String(js`${[js`a;`, js`f(${joined([js`1`, js`${"b"}`], js`, `)});`]}`)).toBe('a;\nf(1, "b");');
  });

  it.each([{}, ["text"], 1n, Symbol(), () => 1].map((value) => [value]))("refuses %o", (value) => {
    expect(() => js`${value as Code}`).toThrow(TypeError);
  });
});

describe("identifier", () => {
  it("resembles its hint", () => {
    const names = [identifier("name"), identifier("a.b", 2), identifier("1st"), identifier("new"), identifier("Array")];
    expect(names.map(String)).toEqual(["name", "a_b$2", "_1st", "new$", "Array$"]);
  });

  it("can be declared whatever the hint, beside a constant of the same hint", async () => {
    const property = fc.property(text, (hint) => {
      const program = new Program();
      const [a, b, c] = [identifier(hint), identifier(hint, 2), program.constant(3, hint)];
      expect(program.run(js`const ${a} = 1, ${b} = 2; return [${a}, ${b}, ${c}, ${NaN}];`)).toEqual([1, 2, 3, NaN]);
    });
    await holds("an identifier is safe", property);
  });
});

describe("Program", () => {
  it("gives each value one name", () => {
    const program = new Program();
    const names = [Math, 0, -0, Math].map((value) => program.constant(value, "x"));
    expect(names.map(String)).toEqual(["$x", "$x$2", "$x$3", "$x"]);
    expect(program.run(js`return [${joined(names, js`, `)}];`)).toEqual([Math, 0, -0, Math]);
  });

  it("runs in strict mode", () => {
    expect(() => new Program().run(js`return (undeclared = 1);`)).toThrow(ReferenceError);
  });

  it("indents by braces, not counting those in strings", () => {
    const made = new Program().run(js`return function f(a) {\n     if (a) {\na = ${"{"};\n\n} else {\na = {};\n}\n};`);
    expect(String(made)).toBe('function f(a) {\n  if (a) {\n    a = "{";\n  } else {\n    a = {};\n  }\n}');
  });
});
