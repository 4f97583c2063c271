/** Says how a property's value is written back to a form: `build.ts` in reverse. */
import { entriesIn, type FormHints, type HintedField } from "@parambind/core/internal";
import { allPropertiesOf, isMadeByProperty } from "./build.ts";
import { classOf, hasRules, modelOf, named, type Property } from "./model.ts";

/** The subtype that an object names, or else that it is, since its discriminator may have been dropped. */
function subTypeOf(
  { type }: Property,
  object: object,
): { readonly type: unknown; readonly tag: HintedField } | undefined {
  const discriminator = type?.options?.discriminator;
  if (discriminator === undefined) return undefined;
  const { property, subTypes } = discriminator;
  const found =
    subTypes.find(({ name }) => name === named(object)[property]) ??
    subTypes.find(({ value }) => value === classOf(object));
  return found && { type: found.value, tag: [property, found.name, undefined] };
}

function fieldsOf(holder: Property, object: object, isWhitelisted: boolean): HintedField[] | undefined {
  const { mode, typed } = holder;
  const subType = subTypeOf(holder, object);
  const own = classOf(object);
  const type = subType?.type ?? typed ?? (hasRules(own, mode) ? own : undefined);
  if (!isMadeByProperty(type)) return undefined;
  const model = modelOf(type, mode);
  const fields = (isWhitelisted ? model.properties : allPropertiesOf(model, named(object)))
    .filter(({ isRead, key }) => isRead && key !== subType?.tag[0])
    .flatMap((property): HintedField[] => {
      const hints = formHintsFor(property, isWhitelisted);
      return hints.isWithheld ? [] : [[property.key, named(object)[property.name], hints]];
    });
  return subType ? [...fields, subType.tag] : fields;
}

/** The hints for a property. `isWhitelisted` says that `@ValidateNested` leads to the object that has it. */
export function formHintsFor(property: Property, isWhitelisted = true): FormHints {
  const { transforms, isClearable, isList, nested, type } = property;
  const item: FormHints = {
    isWithheld: false,
    isClearable: false,
    isList: false,
    item: () => item,
    fieldsOf: (object) => fieldsOf(property, object, isWhitelisted && nested !== undefined),
  };
  const ofMap: FormHints["fieldsOf"] = (map) => entriesIn(map)?.map(([key, value]) => [key, value, item]);
  const isMap = type?.reflectedType === Map;
  return { ...item, isWithheld: transforms.length > 0, isClearable, isList, ...(isMap && { fieldsOf: ofMap }) };
}
