/** Shortens the names of the properties that never leave `parambind/browser`. */
import { readFileSync } from "node:fs";
import type { Rolldown } from "tsdown";
import { LETTERS, withRenamed } from "./short-names.ts";
import { nodesIn } from "./syntax.ts";

/**
 * None of these may be read from the platform, from a module that is loaded on demand, or from what `renderForm` embeds.
 * A name that is missing here only costs a few bytes.
 */
const INTERNAL = `
  absorb actual adapt addItems addParams addTo addVariant admits adopt allErrors answer answerOf appends appliesTo
  args arity around asker assemble assemblerOf assembleView assumed attribute basis beanConditions beans behindGetters
  bindAbsent bindAll bindDeclared binder binderOf bindFrom bindMandatory bindOn bindOptional bindSent blankRowsLeft
  block blocks boundAs bounds branch branchAt build byContent byName byValue checkAfter checkConditions checkDepth
  checkedTypes checkFrom checks circumstances comparison conclude concurrency condition conditionals conditionOf
  containerFor contentOf convert convertLong convertMore countBlock declared decoded define definition deliver
  diagnose directKeys dropsBlank encoded endsBefore engine enter enterDefault entered errorList errorOf errorsOf
  explain exponent factoryParams fail failed failure features figure firstRound follow follower groupOf groupsToCheck
  hasCodeFailed hasEnded hasFailedCheck hasFailedMember hasHooks hasMore hasRoomFor hasStoppedAt hasSum hasTransient
  hasTypeValidator here hints holder holders holds holdsSecret hopeful impure inBean inContainer indexes inherited
  inheriting inputAttributes insert instance isAsync isBlocked isClosed isComparison isConditional isDirect isEmpty
  isEntity isFilled isInline isInStoredRow isKey isLeftOut isMap isMerged isNamedIn isNew isOpen isPartial isPartialIn
  isPatchIn isReadByOthers isSensitive isShown isSmall isStored isTrial isTruncated isTyped isUnknown isUntouched
  isUpdate isUsedBy isWithheld keeps keepsBlank keepsRows keepsUnknown kindOf known lacksKept lacksOperand
  lacksOriginal lastWins latestPaths latestPlaces lenience level limits lookup loopDepth loopOf loose magnitude
  makeBinder makeStart malformed marked mayBeMandatory mayBeSkipped mayChange members methods metLazy most nameOf
  names nearestOriginal needed node ofBlank ofContent onlyIndexes onlyStep opensLazy original outcome outcomeOf
  outcomes outer outwards overlaps ownMembers partOf parts pathFor paths picked picker picksVariant place plan planOf
  positions prepare previous proceed question questionOf quoted reader readingOf readings reads readsFields
  readsLocals recall receiverFor refusesBlank remains remembered report reported reportMandatory role rollBack rowKey
  rowLabel rule rules schedule seen selection sent settings shape shared slot slotOf slots sourceAt sourceOfName
  standardOf startOf stepOf steps structure takesMore tooFew tooMany transaction tree trial truncated tryOn
  typeValidators uniqueBy units unknownKeys unrounded unsent unset update usesFunction usesPattern validators
  variables verb verdicts view viewOf views visibility whenOf whens whole within without withViews wording words
  written
`
  .trim()
  .split(/\s+/);

/** Properties of our own or of the platform that are short already. A renamed one would take their place. */
const TAKEN = ["at", "id", "in", "io", "ip", "is"];
const SHORT = ["", ..."etnria"]
  .flatMap((prefix) => LETTERS.map((letter) => prefix + letter))
  .filter((name) => !TAKEN.includes(name));

/** The names that are written most often get the shortest ones. Each chunk counts in all chunks, so they agree. */
function shortNamesFor(chunks: readonly Rolldown.RenderedChunk[]): Map<string, string | undefined> {
  const counts = new Map(INTERNAL.map((name) => [name, 0]));
  for (const { code } of chunks.flatMap(({ modules }) => Object.values(modules))) {
    for (const word of code?.match(/(?<=\.)\w+|\w+(?=:)/g) ?? []) {
      const count = counts.get(word);
      if (count !== undefined) counts.set(word, count + 1);
    }
  }
  return new Map([...counts].sort(([, a], [, b]) => b - a).map(([name], at) => [name, SHORT[at]]));
}

/** The plugin. It fails the build for a name that is also a key of a schema's data, a string or a message's `{name}`. */
export const browserNames: Rolldown.Plugin = {
  name: "browser-names",
  buildStart() {
    if (INTERNAL.length > SHORT.length) this.error("There are more names than short ones. Add a prefix to SHORT.");
    const format = readFileSync(new URL("../packages/core/src/data/data.schema.json", import.meta.url), "utf8");
    const key = INTERNAL.find((name) => format.includes(`"${name}":`));
    if (key) this.error(`"${key}" is a key of a schema's data. Take it out of INTERNAL.`);
  },
  renderChunk(code, { fileName }, _options, { chunks }) {
    if (!/\.c?js$/.test(fileName)) return undefined;
    const nodes = nodesIn(this.parse(code));
    const strings = new Set(nodes.map(({ value }) => value));
    const texts = [...strings].filter((value) => typeof value === "string").join();
    const quoted = INTERNAL.find((name) => strings.has(name) || texts.includes(`{${name}}`));
    if (quoted) this.error(`"${quoted}" is in a string of ${fileName}. Take it out of INTERNAL.`);
    return withRenamed(code, nodes, shortNamesFor(Object.values(chunks)));
  },
};
