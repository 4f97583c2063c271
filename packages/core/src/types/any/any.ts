import { TEXT_INPUT } from "../../describe/input-attributes.ts";
import type { Builder } from "../../model/inference.ts";
import { container } from "../container.ts";
import { defineParam, type ParamType, type Wired } from "../param.ts";
import { anyBinder, MIXED } from "./bind.ts";
import { anyPart } from "../../describe/any-part.ts";

const ANY: ParamType<object> = {
  name: "any",
  options: {},
  build: () =>
    container({
      children: () => [],
      malformed: MIXED,
      isOpen: true,
      binder: anyBinder,
      jsonSchema: () => ({}),
      fits: (_value, { strictness }) => strictness !== "sure",
      unbind: (value, { path, hints }) => anyPart(value, path, hints),
      inputAttributes: () => TEXT_INPUT,
    }),
};

/** The value as it was sent. Flat keys under its name are put together into objects and arrays. */
export const any: Wired<Builder<unknown, object>> = (wiring) => (options) => defineParam(wiring, ANY, options);
