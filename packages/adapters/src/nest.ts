/** `parambind/nest`: a pipe for NestJS. */
import { BadRequestException, type ArgumentMetadata, type PipeTransform } from "@nestjs/common";
import { isRecord } from "@parambind/core/internal";
import { hasRules, isClass } from "./class/model.ts";
import { checkClassOptions, modeOf, type ClassOptions } from "./class/options.ts";
import { bindDto } from "./nest/dto.ts";
import { convertSingle } from "./nest/single.ts";

export type { ClassOptions };

/** What TypeScript emits for an argument that is no DTO. */
const PLAIN_TYPES = new Set<unknown>([String, Boolean, Number, Array, Object, Date, globalThis.Buffer]);

/** Stands in for `ValidationPipe({ transform: true, whitelist: true })`, with the same error body. */
export class ParambindPipe implements PipeTransform {
  readonly #options: ClassOptions;

  /** Query and path params are converted unless `convert` is false; bodies only if it is true. */
  constructor(options: ClassOptions = {}) {
    checkClassOptions("ParambindPipe", options);
    this.#options = { ...options };
  }

  /** Called by Nest for each argument of a handler. */
  async transform(value: unknown, { type: source, metatype, data }: ArgumentMetadata): Promise<unknown> {
    const type: unknown = metatype;
    if (source === "custom" || !isClass(type)) return value;
    if (PLAIN_TYPES.has(type)) return data && source !== "body" ? convertSingle(value, type) : value;

    const { groups, unknown, convert = source !== "body" } = this.#options;
    const mode = modeOf({ groups, convert });
    const sent = value ?? {};
    // The whitelist of a class without rules is empty.
    if (!hasRules(metatype, mode)) return isRecord(sent) ? new type() : value;
    if (isRecord(sent)) return bindDto(sent, type, mode, unknown);
    // Nest first tells of the properties that are missing.
    await bindDto({}, type, mode, unknown);
    throw new BadRequestException(["Validation failed (object is expected)"]);
  }
}
