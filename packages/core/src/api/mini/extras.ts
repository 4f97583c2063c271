/** What `parambind/mini` leaves out of a bundle until it is named. What `enhance` loads on demand has a file of its own. */
import { entities as entityStage } from "../../features/entities/stage.ts";
import { jsonTexts } from "../../features/json-text.ts";
import { selecting } from "../../features/only.ts";
import { formMode } from "../../features/reading/form.ts";
import { jsonMode } from "../../features/reading/json.ts";
import { builtObjects } from "../../features/reading/stage.ts";
import { valueMode } from "../../features/reading/value.ts";
import { requests } from "../../features/requests/stage.ts";
import { jsonText as markJson } from "../../input/json-text.ts";
import { sources as markSources } from "../../input/sources.ts";
import { extra, use, type Extra } from "./wiring.ts";

/** For `use`: a bean's `type` and `factory`. */
export const entities: Extra = extra({ entities: entityStage });

/** For `use`: the call option `only`. */
export const only: Extra = extra({ only: selecting });

/** For `use`: the call option `read: "form"`, for the state of a form library. */
export const readForm: Extra = extra({ readForm: formMode });

/** For `use`: the call option `read: "json"`. */
export const readJson: Extra = extra({ readJson: jsonMode });

/** For `use`: the call option `read: "value"`. */
export const readValue: Extra = extra({ readValue: { mode: valueMode, stage: builtObjects } });

/** Input in several parts, so that each param is read from its `source`. */
export const sources: typeof markSources = (parts) => {
  use(extra({ sources: requests }));
  return markSources(parts);
};

// Only generated code has a quicker way to read JSON.
const jsonStage = jsonTexts(() => () => undefined);

/** Marks text, or its bytes in UTF-8, as JSON. Long numbers keep their digits, and a syntax error is in the result. */
export const jsonText: typeof markJson = (json) => {
  use(extra({ jsonText: jsonStage }));
  return markJson(json);
};
