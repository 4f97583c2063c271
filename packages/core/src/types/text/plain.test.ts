// The short ways for plain text must accept nothing that `validator` and `URL` refuse.
import fc from "fast-check";
import { p, validate } from "parambind";
import validator from "validator";
import { expect, it } from "vitest";
import { holds } from "../../../../../test/support/seeded.ts";
import { isPrintable } from "./format.ts";

const textOf = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 5 });
const joined = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((texts) => texts.join(""));
const label = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom("a", "example", "a-b", "0", "B") },
  fc.constantFrom("xn--a", "xn--bcher-kva", "0x1", "a".repeat(57), "a".repeat(63), "a".repeat(64)),
  textOf("a", "1", "-", "_"),
);
const host = joined(
  fc.array(label, { maxLength: 3 }).map((labels) => labels.join(".")),
  fc.constantFrom(".org", ".org", ".ORG", ".a", ".1", ".org.", ""),
);

it("takes the addresses that validator takes", async () => {
  const name = fc.oneof(textOf("a", "Z", "1", ".", "+", "-", "_", "'", "(", "@"), label);
  const email = p.email();
  const property = fc.property(joined(name, fc.constant("@"), host), (text) => {
    expect(validate(text, email).ok).toBe(validator.isEmail(text));
  });
  await holds("p.email equals isEmail", property, 3000);
});

it("takes the quoted, long and international addresses that validator takes", async () => {
  const marks = ['"', "\\", " ", ".", "@", "-", "_", "(", ",", "~", "\t", "\u00a0", "\u200d"];
  const letters = [
    "a",
    "b",
    "K",
    "1",
    "é",
    "ß",
    "©",
    "ſ",
    "\u212a",
    "例",
    "😀",
    "\uf8ff",
    "\uff21",
    "\uff66",
    "\ufffd",
  ];
  const ascii = fc.string({ unit: "grapheme-ascii", maxLength: 3 });
  const word = fc.oneof(textOf(...letters), textOf(...letters, ...marks), ascii, label);
  const long = fc.tuple(fc.constantFrom("é", "例"), fc.constantFrom(21, 22, 32, 33, 63)).map(([a, n]) => a.repeat(n));
  const part = fc.oneof({ weight: 5, arbitrary: word }, long);
  const name = fc.oneof(
    part,
    part.map((text) => `"${text}"`),
  );
  const top = fc.oneof(fc.constantFrom("org", "рф", "xn--p1ai"), word);
  const labels = fc.array(part, { minLength: 1, maxLength: 3 }).map((all) => all.join("."));
  const addresses = fc.oneof(
    joined(name, fc.constant("@example.org")),
    joined(fc.constant("a@"), labels, fc.constant("."), top),
  );
  const email = p.email();
  const property = fc.property(addresses, (text) => {
    // `isEmail` takes a single quotation mark for a quoted name.
    const isTaken = isPrintable(text) && validator.isEmail(text) && !/^"@[^@]*$/.test(text);
    fc.pre(text === text.trim());
    expect(validate(text, email).ok).toBe(isTaken);
  });
  await holds("p.email equals isEmail on rare addresses", property, 5000);
});

it("takes a URL as it does with its scheme in capitals, which has no short way", async () => {
  const rest = joined(
    fc.constant("://"),
    host,
    fc.constantFrom("", "", "", ":80", ":0", ":", ":65536", "@a.org"),
    textOf("/", "/", "?", "#", "a", "%", "\\", "<", " ", "@", ":", "[", "é"),
  );
  const params = fc.constantFrom(p.url(), p.url({ protocols: ["https"], requireTld: true }));
  const property = fc.property(fc.constantFrom("http", "https"), rest, params, (scheme, text, url) => {
    expect(validate(scheme + text, url).ok).toBe(validate(scheme.toUpperCase() + text, url).ok);
  });
  await holds("p.url's short way equals its general one", property, 3000);
});

it("takes the URLs that both validator and a browser take", async () => {
  const some = (usual: string, ...others: string[]) => fc.oneof(fc.constant(usual), fc.constantFrom(...others));
  const address = fc.constantFrom("1.2.3.4", "1.2.3", "01.2.3.4", "[::1]", "[::FFFF:1.2.3.4]", "[::1.02.3.4]", "[1]");
  const rare = fc.constantFrom("ü.co", "例.рф", "\uff41.org", "a%41.org", "[::1%a]", "[::1", "[a.org]", "[1:2::3::4]");
  const urls = joined(
    some("http://", "FTP://", "git://", "http:", "http:/", "http:///"),
    some("", "u@", "u:p@", ":p@", "u:@", ":@", "@", "u:p:q@", "u@v@", "[u]@", "a\\@"),
    fc.oneof(host, address, rare),
    some("", ":", ":80", ":080", ":0", ":00", ":65535", ":65536", ":8a", ":8:8"),
    fc.oneof(fc.constant(""), textOf("/", "/", "?", "#", "a", "\\", "<", "@", ":", "é")),
  );
  const protocols = ["http", "ftp", "git"];
  const settings = { protocols, require_protocol: true, allow_underscores: true, allow_trailing_dot: true };
  const params = fc.constantFrom(...[true, false].map((tld) => [tld, p.url({ protocols, requireTld: tld })] as const));
  const parses = (text: string) => {
    try {
      return Boolean(new URL(text));
    } catch {
      return false;
    }
  };
  const property = fc.property(urls, params, (text, [requireTld, url]) => {
    // `isURL` takes "http:host", and a backslash before the host.
    const hasAuthority = /^\w+:\/\/[^/?#\\]+(?:[/?#]|$)/.test(text);
    const isTaken = hasAuthority && validator.isURL(text, { ...settings, require_tld: requireTld }) && parses(text);
    expect(validate(text, url).ok).toBe(isTaken);
  });
  await holds("p.url equals isURL with URL", property, 5000);
});

it("takes the IP addresses and ranges that validator takes", async () => {
  const byte = fc.constantFrom("0", "9", "10", "199", "249", "255", "255", "256", "01");
  const v4 = fc.array(byte, { minLength: 3, maxLength: 5 }).map((bytes) => bytes.join("."));
  const groups = fc
    .array(fc.constantFrom("0", "aF", "ffff", "1", "1", "12345"), { maxLength: 8 })
    .map((all) => all.join(":"));
  const v6 = joined(
    groups,
    fc.constantFrom("::", "::", ":", ""),
    fc.oneof(groups, v4, joined(groups, fc.constant(":"), v4)),
  );
  const prefix = fc.constantFrom("/0", "/32", "/33", "/119", "/128", "/129", "/08", "/");
  const params = ([undefined, 4, 6] as const).map(
    (version) => [version, p.ip({ version }), p.ip({ version, cidr: true })] as const,
  );
  const property = fc.property(fc.oneof(v4, v6, v6), prefix, (text, length) => {
    for (const [version, address, range] of params) {
      expect(text !== "" && validate(text, address).ok).toBe(validator.isIP(text, version));
      expect(validate(text + length, range).ok).toBe(validator.isIPRange(text + length, version));
    }
  });
  await holds("p.ip equals isIP", property, 3000);
});

it("takes the UUIDs that validator takes", async () => {
  const property = fc.property(fc.uuid(), fc.nat(36), textOf("A", "4", "8", "g", "-"), (uuid, at, slip) => {
    const text = uuid.slice(0, at) + slip.slice(0, 1) + uuid.slice(at + 1);
    expect(validate(text, p.uuid()).ok).toBe(validator.isUUID(text, "loose"));
    expect(validate(text, p.uuid({ version: 4 })).ok).toBe(validator.isUUID(text, 4));
  });
  await holds("p.uuid equals isUUID", property, 500);
});
