/** A file's name without its folders, in the spelling of any system. */
export function baseName(path: string): string {
  const name = path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
  // "blob" is what `FormData` calls a file with no name; "." and ".." would name a folder.
  return name === "" || name === "." || name === ".." ? "blob" : name;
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
