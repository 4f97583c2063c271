import fc from "fast-check";
import { expect, it } from "vitest";
import { holds } from "../../../../../test/support/seeded.ts";
import { readIso } from "./iso.ts";

it("reads every shape of a timestamp as Date.parse does", async () => {
  const instant = fc.date({ min: new Date("0001-01-01"), max: new Date("9998-01-01"), noInvalidDate: true });
  const length = fc.constantFrom(16, 19, 21, 22, 23, 26);
  const offset = fc.constantFrom("", "Z", "z", "+01:00", "-23:59", " 05:30");
  const property = fc.property(instant, length, offset, (date, kept, zone) => {
    const local = date.toISOString().replace("Z", "009").slice(0, kept);
    const time = Date.parse(local + (zone.replace(" ", "+").toUpperCase() || "Z"));
    expect(readIso(local + zone)).toEqual({ kind: zone ? "instant" : "local", time, truncated: kept > 23 });
  });
  await holds("readIso equals Date.parse", property, 1000);
});
