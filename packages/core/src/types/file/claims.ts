import { typeOfExtension } from "./formats.ts";

/** Types that clients give a file when they do not know its own. Android apps often give a range, or the form's type. */
const vagueType = /^(?:(?:application|binary)\/octet-stream|application\/unknown|multipart\/form-data|[\w*]+\/\*)$/;

/** A file's name without its folders, in the spelling of any system, and on one line. */
export function baseName(path: string): string {
  const name = path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
  // "blob" is what `FormData` calls a file with no name; "." and ".." would name a folder.
  return name === "" || name === "." || name === ".." ? "blob" : name.replace(/(?!\0)[\p{Cc}\p{Zl}\p{Zp}]/gu, " ");
}

/** The name in lower case, without what Windows drops as it stores a file: final dots and spaces, and `::$DATA`. */
export function storedName(file: File): string {
  const name = file.name.toLowerCase().replaceAll("::$data", "");
  let end = name.length;
  while (end > 0 && /[.\s]/.test(name.charAt(end - 1))) end--;
  return name.slice(0, end);
}

/** The type that the client declared, without its parameters; `""` if there is none. */
export function declaredType(file: File): string {
  const [essence = ""] = file.type.split(";", 1);
  return essence.trim();
}

/** Whether a declared type says nothing of what the file is, as `application/octet-stream` does. */
export function isVague(type: string): boolean {
  return vagueType.test(type);
}

/** What follows the last dot of the stored name; `""` if it has none. */
export function extensionOf(file: File): string {
  const name = storedName(file);
  return name.includes(".") ? name.slice(name.lastIndexOf(".") + 1) : "";
}

/** The declared type and, if that is vague, the one that a browser would have declared for the file's name. */
export function claimedTypes(file: File): string[] {
  const declared = declaredType(file);
  const usual = isVague(declared) ? typeOfExtension(extensionOf(file)) : undefined;
  return usual === undefined ? [declared] : [declared, usual];
}
