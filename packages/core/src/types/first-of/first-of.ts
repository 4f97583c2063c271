import { fits } from "../../describe/fits.ts";
import { widestInput } from "../../describe/input-attributes.ts";
import { anyOf } from "../../describe/keywords.ts";
import { stated } from "../../describe/part.ts";
import { misfit } from "../../describe/unwritable.ts";
import { definitionOf, type Container, type Definition } from "../../model/definition.ts";
import type { Flags, Unset } from "../../model/given.ts";
import type { Built, FieldOf, OptionsOf, Schema, TypingOf } from "../../model/inference.ts";
import { oneOf } from "../../model/options.ts";
import { SchemaError } from "../../model/schema-error.ts";
import { container } from "../container.ts";
import { defineParam, type ParamType, type Wired } from "../param.ts";
import { firstOfBinder, NONE_PASSED } from "./bind.ts";

/** The options of `p.firstOf`. */
export interface FirstOfOptions {
  /** `"closest"` reports the errors of the bean that had most of its params sent, in place of one `invalid.format`. */
  readonly errors?: "closest";
}

/** The signature of `p.firstOf`. */
export type FirstOfBuilder = <
  const Choices extends readonly Schema[],
  const M,
  const N,
  const A,
  const X,
  D = Unset,
  T = Unset,
  const S = unknown,
  K extends PropertyKey = never,
>(
  params: Choices,
  options?: OptionsOf<TypingOf<Choices[number]>["value"], FirstOfOptions, M, N, A, X, D, T, S, K>,
) => Built<
  FieldOf<
    TypingOf<Choices[number]>["value"],
    FirstOfOptions,
    Flags<"optional", M, N, A, X, D, T, S, K>,
    ["choices", Choices[number]]
  >,
  X
>;

/** The first choice that could have given `value` or else, since a stored value may break a rule, that has its type. */
function choiceFor(choices: readonly Definition[], value: unknown): Definition | undefined {
  return (
    choices.find((choice) => fits(choice, value, "rules")) ?? choices.find((choice) => fits(choice, value, "type"))
  );
}

function containerFor(choices: readonly Definition[], { errors }: FirstOfOptions): Container {
  return container({
    children: () => choices.map((definition) => ({ at: "same", definition })),
    malformed: NONE_PASSED,
    binder: (node, walker) => firstOfBinder(node, choices, errors === "closest", walker),
    jsonSchema: (node, writer) => anyOf(choices.map((choice) => writer.inner(node.inner(choice)))),
    // An earlier choice might take what is sent for a later one's value.
    fits: (value, fitter) => fitter.strictness !== "sure" && choices.some((choice) => fitter.fits(choice, value)),
    unbind(value, unbinder) {
      const choice = choiceFor(choices, value) ?? misfit(unbinder.path, "a value of any of its choices");
      const part = unbinder.unbind(choice, value);
      return part && stated(part);
    },
    inputAttributes: (inputOf) => widestInput(choices.map((choice) => inputOf(choice))),
  });
}

/** The value of the first of `params` that passes. */
export const firstOf: Wired<FirstOfBuilder> = (wiring) => (params, options) => {
  if (!Array.isArray(params) || params.length === 0) {
    throw new SchemaError("p.firstOf takes a list of params, as in p.firstOf([p.int(), p.uuid()]).");
  }
  const choices = params.map((param, index) => definitionOf(param, `p.firstOf: choice ${index + 1}`));
  const type: ParamType<FirstOfOptions> = {
    name: "firstOf",
    args: { choices: [...params] },
    options: { errors: oneOf("closest") },
    build: (given) => containerFor(choices, given),
  };
  return defineParam(wiring, type, options);
};
