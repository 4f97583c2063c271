import { expect, it } from "vitest";
import { preferredLocale } from "./locale.ts";

it("answers a header that it has seen by the languages of each route, however many others came between", () => {
  const routes = [["en", "de"], ["en", "fr"], ["es"]];
  for (let n = 0; n < 250; n++) {
    for (const header of ["de-AT,fr;q=0.8", `x-${n},de-AT,fr;q=0.8`])
      expect(routes.map((tags) => preferredLocale(header, tags))).toEqual(["de", "fr", undefined]);
  }
});
