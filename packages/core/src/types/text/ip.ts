import { invalidFormat } from "../../model/failure.ts";
import { aBoolean, oneOf } from "../../model/options.ts";
import type { JsonSchema } from "../../model/scalar.ts";
import { scalar } from "../scalar.ts";
import { formattedText } from "./format.ts";
import { textOptionChecks, type TextOptions } from "./rules.ts";

/** The options of `p.ip`. */
export interface IpOptions extends TextOptions {
  /** The only version to accept. */
  readonly version?: 4 | 6;
  /** Requires a prefix length, as in `192.0.2.0/24`. */
  readonly cidr?: boolean;
}

const BYTE = "(?:25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])";

/** The pattern of an IPv4 address. */
export const IPV4: string = `${BYTE}(?:\\.${BYTE}){3}`;

/** A zone, as in "fe80::1%eth0", names an interface of the sender's machine and is no part of the address. */
function patternOf({ version, cidr }: IpOptions): string {
  const group = "[0-9a-fA-F]{1,4}";
  // "::" stands for at least one of the eight groups, and an IPv4 address at the end for two.
  const shortened = [0, 1, 2, 3, 4, 5, 6, 7].map((before) => {
    const ends = [":"];
    if (before <= 6) ends.push(`(?::${group}){1,${7 - before}}`);
    if (before <= 5) ends.push(`(?::${group}){0,${5 - before}}:${IPV4}`);
    return `${before === 0 ? ":" : `(?:${group}:){${before}}`}(?:${ends.join("|")})`;
  });
  const v6 = `(?:(?:${group}:){6}(?:${group}:${group}|${IPV4})|${shortened.join("|")})`;
  const four = cidr ? `${IPV4}/(?:3[0-2]|[12]?[0-9])` : IPV4;
  const six = cidr ? `${v6}/(?:12[0-8]|1[01][0-9]|[1-9]?[0-9])` : v6;
  return `^(?:${version === 4 ? four : version === 6 ? six : `${four}|${six}`})$`;
}

function addressKeywords(version: IpOptions["version"]): JsonSchema {
  return version ? { format: `ipv${version}` } : { anyOf: [{ format: "ipv4" }, { format: "ipv6" }] };
}

/** An IP address, or with `cidr` a range of them. */
export const ip = /* @__PURE__ */ scalar<string, IpOptions>({
  name: "ip",
  get options() {
    return { ...textOptionChecks, version: oneOf(4, 6), cidr: aBoolean };
  },
  define(options, owner) {
    const { version, cidr } = options;
    const pattern = patternOf(options);
    const shape = new RegExp(pattern);
    return formattedText(
      {
        malformed: invalidFormat("ip", { variant: cidr ? "cidr" : "ip" }),
        accepts: (text) => shape.test(text),
        pattern: cidr ? pattern : undefined,
        keywords: () => (cidr ? {} : addressKeywords(version)),
        inputType: "text",
      },
      options,
      owner,
    );
  },
});
