import { expect, it } from "vitest";
import { likelyMeant } from "./likely-meant.ts";

const known = new Set(["password", "passwordHint", "minLength", "maxLength", "name", "id"]);

it.each([
  ["pasword", "password"],
  ["minLenght", "minLength"],
  ["naem", "name"],
  ["MAXLENGTH", "maxLength"],
  ["ID", "id"],
  ["pass", "password"],
  ["nameOfUser", "name"],
  ["passwordHnt", "passwordHint"],
  ["colour", undefined],
  ["ab", undefined],
  ["", undefined],
])("takes %j for %j", (name, meant) => {
  expect(likelyMeant(name, known)).toBe(meant);
});
