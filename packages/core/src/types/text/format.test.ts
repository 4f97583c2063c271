import fc from "fast-check";
import { bean, p, parse, validate } from "parambind";
import { describe, expect, it } from "vitest";
import { holds } from "../../../../../test/support/seeded.ts";
import { formOf, verdict } from "../../testing/scalar-verdict.ts";

const v4 = "3f2b8c1e-9d4a-4c6b-8e21-5a7f0c9d1b34";

describe("p.email", () => {
  it.each(["ada@example.org", "Ada.L+tag@mail.example.co.uk", "bjørn@blåbær.no", '"a b"@example.org'])(
    "accepts %s, trimmed",
    (text) => expect(parse(` ${text}\n`, p.email())).toBe(text),
  );

  it.each([
    "ada",
    "ada@localhost",
    "a..b@example.org",
    "Ada <ada@example.org>",
    "a@example.org,b@example.org",
    '"@example.org',
    '"a\r\nBcc: b"@example.org',
    "\ud800@example.org",
    "ada@example.org\u200b",
    5,
  ])("refuses %j", (sent) => expect(verdict(sent, p.email())).toBe("invalid.format"));

  it("takes the string rules and a case", () => {
    const param = p.email({ case: "lower", maxLength: 15, match: /@example\.org$/ });
    expect(["Ada@Example.ORG", "grace@example.org", "ada@example.com"].map((sent) => verdict(sent, param))).toEqual([
      { value: "ada@example.org" },
      "string.too.long",
      "string.not.match",
    ]);
  });
});

describe("p.url", () => {
  it.each([
    "https://example.org/a?b=c#d",
    "HTTP://Example.org",
    "http://localhost:3000/ok",
    "http://my_host",
    "http://example.org./",
    "http://user:secret@192.0.2.1",
    "http://[2001:db8::1]:8080/",
    "https://blåbær.no/می\u200cخواهم",
  ])("accepts %s as written", (text) => expect(parse(` ${text} `, p.url())).toBe(text));

  it("leaves the length to maxLength", () => {
    const signed = `https://example.org/?signature=${"a".repeat(5000)}`;
    expect(parse(signed, p.url())).toBe(signed);
  });

  it.each([
    "example.org",
    "//example.org",
    "http:example.org",
    "http://",
    "ftp://example.org",
    "javascript:alert(1)",
    "mailto:ada@example.org",
    "http://example.org/a b",
    "http://example.org/\0",
    "http://example.org:70000",
    "http://example.org\\@example.com",
    "http://a.0x1",
  ])("refuses %j", (sent) => expect(verdict(sent, p.url())).toBe("invalid.format"));

  it("takes the schemes in protocols, with or without a host", () => {
    const param = p.url({ protocols: ["Postgres:", "mailto"] });
    const sent = ["postgres://u:p@db:5432/app", "mailto:a@example.org", "mailto:", "mailto:a b", "http://example.org"];
    expect(sent.map((text) => validate(text, param).ok)).toEqual([true, true, false, false, false]);
  });

  it("refuses a file URL whose host is longer than a host can be, but not a long path", () => {
    const long = "é".repeat(256);
    const sent = [`file://${long}/a`, `file:\\\\${long}`, `file:///${long}`, "file://server/a"];
    expect(sent.map((text) => validate(text, p.url({ protocols: ["file"] })).ok)).toEqual([false, false, true, true]);
  });

  it("refuses a bare host name with requireTld", () => {
    const param = p.url({ requireTld: true });
    expect(["http://localhost", "http://example.org"].map((text) => validate(text, param).ok)).toEqual([false, true]);
  });

  it.each([[[]], [["https://"]], ["https"]])("refuses %j as protocols", (protocols) => {
    expect(() => p.url({ protocols } as object)).toThrow('"protocols" must be a list of one or more schemes');
  });
});

describe("p.uuid", () => {
  it.each([v4, v4.toUpperCase(), "00000000-0000-0000-0000-000000000000", "12345678-1234-f234-1234-123456789abc"])(
    "accepts %s, of any version",
    (text) => expect(parse(text, p.uuid())).toBe(text),
  );

  it.each([v4.replaceAll("-", ""), `{${v4}}`, `urn:uuid:${v4}`, v4.slice(1)])("refuses %s", (sent) => {
    expect(verdict(sent, p.uuid())).toBe("invalid.format");
  });

  it("takes only the version that is given", () => {
    expect([verdict(v4, p.uuid({ version: 4 })), verdict(v4, p.uuid({ version: 7 }))]).toEqual([
      { value: v4 },
      "invalid.format",
    ]);
    expect(() => p.uuid({ version: 9 } as object)).toThrow('"version" must be 1 or 2');
  });
});

describe("p.ip", () => {
  const longest = "ffff:ffff:ffff:ffff:ffff:ffff:255.255.255.255/128";
  const sent = ["192.0.2.1", "2001:db8::1", "192.0.2.0/24", longest, "192.0.2.0/33", "192.0.2.01", "fe80::1%eth0"];

  it.each([
    [{}, ["192.0.2.1", "2001:db8::1"]],
    [{ version: 4 }, ["192.0.2.1"]],
    [{ version: 6 }, ["2001:db8::1"]],
    [{ cidr: true }, ["192.0.2.0/24", longest]],
    [{ cidr: true, version: 4 }, ["192.0.2.0/24"]],
  ] as const)("with %o accepts only %j", (options, accepted) => {
    expect(sent.filter((text) => validate(text, p.ip(options)).ok)).toEqual(accepted);
  });
});

describe("every text format", () => {
  const params = { email: p.email(), url: p.url(), uuid: p.uuid(), ip: p.ip(), range: p.ip({ cidr: true }) };

  it("says what was expected", () => {
    expect(validate({ email: "x", url: "x", uuid: "x", ip: "x", range: "x" }, bean(params))).toMatchObject({
      errors: [
        { params: { type: "email" }, message: "email must be a valid email address" },
        { params: { type: "url" }, message: "url must be a valid, complete URL" },
        { params: { type: "uuid" }, message: "uuid must be a valid UUID" },
        { params: { type: "ip" }, message: "ip must be a valid IP address" },
        { params: { type: "ip" }, message: "range must be an IP address with a prefix length (CIDR)" },
      ],
    });
  });

  it("names a JSON Schema format for its values only where all of them fit it", () => {
    const described = [...Object.values(params), p.ip({ version: 6 })]
      .map(formOf)
      .map((form) => [form.jsonSchema("input"), form.jsonSchema("output"), form.inputAttributes()]);
    const text = (keywords = {}) => ({ type: "string", ...keywords });
    const anyIp = text({ anyOf: [{ format: "ipv4" }, { format: "ipv6" }] });
    expect(described).toEqual([
      [text({ format: "email" }), text(), { type: "email" }],
      [text({ format: "uri" }), text(), { type: "url" }],
      [text({ format: "uuid" }), text({ format: "uuid" }), { type: "text" }],
      [anyIp, anyIp, { type: "text" }],
      [text(), text(), { type: "text" }],
      [text({ format: "ipv6" }), text({ format: "ipv6" }), { type: "text" }],
    ]);
  });

  it("never throws, and reads back whatever it accepts", async () => {
    const pieces = fc.constantFrom(...'@.:/\\"%[]- \0', "\ud800", "\udc00", "http://", "a", "example.org", "::1", "ß");
    const text = fc.oneof(fc.string({ unit: "binary" }), fc.string({ unit: pieces }), fc.emailAddress(), fc.webUrl());
    const all = [...Object.values(params), p.string({ trim: true, case: "upper", match: ".*" })];
    await holds(
      "text types on any string",
      fc.property(text, (sent) => {
        for (const param of all) {
          const result = validate(sent, param);
          if (!result.ok || result.value === undefined) continue;
          expect(parse(formOf(param).toText(result.value), param)).toBe(result.value);
        }
      }),
      1000,
    );
  });

  // At this length quadratic work would take minutes, and so pass the test's time limit.
  it.each(["a", "a.", "@", ":", "1", "é.", '\\"'])("refuses a megabyte of %j", (unit) => {
    const long = unit.repeat(1_000_000 / unit.length);
    for (const sent of [long, `http://${long}!`, `"${long}@example.org`]) {
      expect(Object.values(params).map((param) => verdict(sent, param))).toEqual(Array(5).fill("invalid.format"));
    }
  });
});

it.each(["\u3164", "\u115f", "\uffa0", "\u034f", "\u2800", "\u2003", "\u200d", "\ufe0f"])(
  "refuses the invisible %j",
  (mark) => {
    expect(verdict(`ann${mark}@example.org`, p.email())).toBe("invalid.format");
    expect(verdict(`https://example.org/a${mark}b`, p.url())).toBe("invalid.format");
  },
);

it.each(["❤️", "1️⃣", "❤️‍🔥", "می\u200cخواهم"])("keeps the joiners and selectors that %s is written with", (word) => {
  expect(verdict(`https://example.org/${word}`, p.url())).toEqual({ value: `https://example.org/${word}` });
});
