import isIP from "validator/lib/isIP.js";
import isIPRange from "validator/lib/isIPRange.js";
import { invalidFormat } from "../../model/failure.ts";
import { aBoolean, oneOf } from "../../model/options.ts";
import { scalar, type JsonSchema } from "../../model/scalar.ts";
import { formattedText } from "./format.ts";
import { textOptionChecks, type TextOptions } from "./rules.ts";

/** The options of `p.ip`. */
export interface IpOptions extends TextOptions {
  /** The only version to accept. */
  readonly version?: 4 | 6;
  /** Requires a prefix length, as in `192.0.2.0/24`. */
  readonly cidr?: boolean;
}

const longest = "ffff:ffff:ffff:ffff:ffff:ffff:255.255.255.255/128".length;

function addressKeywords(version: IpOptions["version"]): JsonSchema {
  return version ? { format: `ipv${version}` } : { anyOf: [{ format: "ipv4" }, { format: "ipv6" }] };
}

/** An IP address, or with `cidr` a range of them. */
export const ip = scalar<string, IpOptions>({
  name: "ip",
  options: { ...textOptionChecks, version: oneOf(4, 6), cidr: aBoolean },
  define(options, owner) {
    const { version, cidr } = options;
    const isValid = cidr ? isIPRange : isIP;
    return formattedText(
      {
        malformed: invalidFormat("ip", { variant: cidr ? "cidr" : "ip" }),
        // A zone, as in "fe80::1%eth0", names an interface of the sender's machine and is no part of the address.
        accepts: (text) => text.length <= longest && !text.includes("%") && isValid(text, version),
        keywords: () => (cidr ? {} : addressKeywords(version)),
        inputType: "text",
      },
      options,
      owner,
    );
  },
});
