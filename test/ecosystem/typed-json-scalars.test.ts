// What a scalar takes as typed JSON is what Ajv takes by its published schema.
import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { defineType, p } from "parambind";
import { expect, it } from "vitest";
import { formOf } from "../../packages/core/src/testing/scalar-verdict.ts";

const ajv = new Ajv2020();
addFormats(ajv);

const UUID = "3f2b8c1e-9d4a-4e6f-8a7b-1c2d3e4f5a6b";
const sent = [
  ...[true, false, 0, 1, 2.5, -7, 2 ** 53 - 1, 2 ** 53, -1e300, [], {}, ["a"]],
  ...["", " ", "a", "A", " a", "1", " 1", "+1", "1.5", "1,5", "1.234", "1e3", "４", "true", "on"],
  ...["a@example.org", " a@example.org", "é@example.org", '"a"@example.org', "a@example"],
  ...["https://example.org/a?b=%20#c", "HTTP://localhost:80", "ftp://example.org", "svn+ssh://a.org", "mailto:a@b.org"],
  ...["https://example.org/é", "https://example.org/%zz", "https://example.org/?a[]=1", "https://a.org/#a#b"],
  ...["http://[::1]/", "http://a.b@host/", "http:example.org"],
  ...[UUID, UUID.toUpperCase(), `urn:uuid:${UUID}`, UUID.replace("-4", "-1"), `${UUID} `],
  ...["192.0.2.1", "192.0.2.0/24", "192.0.2.0/33", "::1", "2001:db8::/64", "::ffff:192.0.2.1"],
  ...["2024-02-29", "2023-02-29", " 2024-02-29", "2024-02-29T00:00:00Z", "2024-02-29t10:00:00.5+01:00"],
  ...["2024-02-29T10:00", "2024-02-29 10:00:00Z", "2024-02-29T10:00:00+0100", "2016-12-31T23:59:60Z"],
  ...["09:30", "09:30:15", "09:30:15.000", " 09:30"],
];

it.each(
  Object.entries({
    string: p.string(),
    email: p.email(),
    url: p.url(),
    "url with protocols": p.url({ protocols: ["ftp", "svn+ssh", "mailto"] }),
    "url with requireTld and match": p.url({ requireTld: true, match: "[^]+" }),
    uuid: p.uuid(),
    "uuid of a version": p.uuid({ version: 4 }),
    ip: p.ip(),
    cidr: p.ip({ cidr: true }),
    "cidr of a version": p.ip({ cidr: true, version: 6 }),
    int: p.int({ numberLocale: "de" }),
    number: p.number({ numberLocale: "de" }),
    bigint: p.bigint({ numberLocale: "de" }),
    decimal: p.decimal({ numberLocale: "de" }),
    boolean: p.boolean(),
    checkbox: p.checkbox(),
    enum: p.enum(["a", "b"]),
    "enum of numbers": p.enum([1, 2]),
    literal: p.literal(true),
    date: p.date(),
    dateTime: p.dateTime({ timeZone: "Europe/Oslo" }),
    time: p.time(),
    "a type of text": defineType({ name: "own", convert: String })(),
    "a type of integers": defineType({
      name: "own",
      convert: Number,
      jsonSchema: { type: "integer", minimum: -7, maximum: 2 ** 53 - 1 },
    })(),
  }),
)("agrees with Ajv on %s", (_name, param) => {
  const form = formOf(param);
  const isValid = ajv.compile(form.jsonSchema("input", "json"));
  const taken = sent.filter((value) => (form.convertJson ?? form.convert)(value) !== undefined);
  expect(taken).toEqual(sent.filter((value) => isValid(value)));
  expect(taken).not.toEqual([]);
});
