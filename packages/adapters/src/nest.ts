/** `parambind/nest`: a pipe for NestJS. */
import type { ArgumentMetadata, PipeTransform } from "@nestjs/common";
import type { Schema } from "@parambind/core";
import { isRecord } from "@parambind/core/internal";
import { hasRules, isClass, modelOf, type Model } from "./class/model.ts";
import { checkClassOptions, modeOf, type ClassOptions } from "./class/options.ts";
import { bindDto, holderOf } from "./nest/dto.ts";
import { gathererOf, type Gather } from "./nest/query.ts";
import { convertSingle } from "./nest/single.ts";

export type { ClassOptions };

/** What TypeScript emits for an argument that is no DTO. */
const PLAIN_TYPES = new Set<unknown>([String, Boolean, Number, BigInt, Array, Object, Date, globalThis.Buffer]);

interface Binding {
  readonly holder: Schema;
  readonly gather: Gather;
}

/** Stands in for `ValidationPipe({ transform: true, whitelist: true })`, with the same error body. */
export class ParambindPipe implements PipeTransform {
  readonly #options: ClassOptions;
  readonly #bindings = new WeakMap<Model, Binding>();

  /** Query and path params are converted unless `convert` is false; bodies only if it is true. */
  constructor(options: ClassOptions = {}) {
    checkClassOptions("ParambindPipe", options);
    this.#options = { ...options };
  }

  /** Called by Nest for each argument of a handler. */
  async transform(value: unknown, { type: source, metatype, data }: ArgumentMetadata): Promise<unknown> {
    const type: unknown = metatype;
    if (source === "custom" || !isClass(type)) return value;
    const { groups, convert = source !== "body" } = this.#options;
    if (PLAIN_TYPES.has(type)) {
      // A path's text is an array only as a wildcard's segments, which are no repeats to refuse.
      const isPathText = source === "param" && type === String;
      return data && source !== "body" ? convertSingle(value, type, convert && !isPathText) : value;
    }

    const mode = modeOf({ groups, convert });
    const sent = value ?? {};
    // A class without rules may be one that a later pipe makes from text, such as an ObjectId.
    if (!isRecord(sent) && !Array.isArray(sent) && !hasRules(metatype, mode)) return value;
    const { holder, gather } = this.#bindingOf(modelOf(type, mode));
    return bindDto(convert && source === "query" && isRecord(sent) ? gather(sent) : sent, holder);
  }

  #bindingOf(model: Model): Binding {
    let binding = this.#bindings.get(model);
    if (binding === undefined) {
      binding = { holder: holderOf(model, this.#options.unknown), gather: gathererOf(model) };
      this.#bindings.set(model, binding);
    }
    return binding;
  }
}
