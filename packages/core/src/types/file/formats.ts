/** The extensions and the media types that one file format goes by. Types are written without an `x-` prefix. */
export interface FormatNames {
  readonly extensions: readonly string[];
  readonly types: readonly string[];
}

function names(extensions: string, types: string): FormatNames {
  return { extensions: extensions.split(" "), types: types.split(" ") };
}

/** SVG, which is text with an `<svg>` element. */
export const svg: FormatNames = names("svg", "image/svg+xml");

/** Formats that are plain text, and so have no signature. Each may also be declared as `text/plain`. */
export const textFormats: readonly FormatNames[] = [
  names("txt text log ini conf properties", "text/plain text/log"),
  // Browsers on Windows declare a CSV file as Excel's where Excel is installed.
  names("csv", "text/csv application/csv text/comma-separated-values application/vnd.ms-excel"),
  names("tsv", "text/tab-separated-values"),
  names("md markdown", "text/markdown"),
  names("json geojson", "application/json application/geo+json"),
  names("jsonl ndjson", "application/jsonl application/ndjson"),
  names("xml gpx kml", "application/xml text/xml application/gpx+xml application/vnd.google-earth.kml+xml"),
  names("yaml yml", "application/yaml text/yaml"),
  names("toml", "application/toml"),
  names("html htm", "text/html"),
  names("css", "text/css"),
  names("js mjs", "text/javascript application/javascript"),
  names("sql", "application/sql text/sql"),
  names("eml", "message/rfc822"),
  names("ics", "text/calendar"),
  names("vcf", "text/vcard text/directory"),
  names("srt vtt", "application/subrip text/vtt"),
  svg,
];

const zip = names("zip", "application/zip application/zip-compressed");

/** Further names of the formats that `file-type` finds, each after the extensions that it reports for them. */
const aliases: readonly (readonly [found: string, also: FormatNames])[] = [
  ["jpg", names("jpeg jpe jfif", "image/jpg image/pjpeg")],
  ["apng", names("png", "image/png")],
  ["tif", names("tiff", "image/tif")],
  ["bmp", names("dib", "image/ms-bmp")],
  ["ico", names("ico", "image/vnd.microsoft.icon")],
  ["heic", names("heif", "image/heic image/heif")],
  ["pdf", names("ai", "application/illustrator application/postscript")],
  ["eps", names("ps", "application/postscript image/eps")],
  ["rtf", names("rtf", "text/rtf application/msword")],
  ["mp3", names("mp3", "audio/mp3")],
  ["wav", names("wave", "audio/wave audio/vnd.wave")],
  ["aif", names("aiff aifc", "audio/aiff")],
  ["mid", names("midi", "audio/mid")],
  ["ogg oga ogv opus spx", names("ogg oga", "audio/ogg audio/opus video/ogg application/ogg")],
  // The first bytes of these containers do not say whether they hold video or only sound.
  ["mp4 m4v m4a", names("mp4 m4v m4a", "video/mp4 video/m4v audio/mp4 audio/m4a")],
  ["webm", names("weba", "audio/webm")],
  ["mkv", names("mka", "audio/matroska")],
  ["mpg", names("mpeg", "video/mpeg")],
  ["avi", names("avi", "video/avi video/msvideo")],
  ["asf", names("wmv wma", "video/ms-wmv audio/ms-wma")],
  ["gz tar.gz", names("gz tgz", "application/compressed application/compressed-tar application/gtar")],
  ["rar", names("rar", "application/rar application/vnd.rar")],
  ["sqlite", names("sqlite3 db", "application/vnd.sqlite3")],
  ["exe", names("dll", "application/msdos-program application/vnd.microsoft.portable-executable")],
  // Office files from before 2007 all begin alike.
  [
    "cfb",
    names(
      "doc xls ppt msg",
      "application/msword application/vnd.ms-excel application/vnd.ms-powerpoint application/vnd.ms-outlook",
    ),
  ],
  // Each of these is a zip archive, though a zip archive is none of them.
  ["zip docx xlsx pptx odt ods odp epub jar apk xpi", zip],
];

/** The types that browsers declare for common binary formats, each after its extensions. */
const usualTypes: readonly (readonly [extensions: string, type: string])[] = [
  ["png", "image/png"],
  ["jpg jpeg jfif", "image/jpeg"],
  ["gif", "image/gif"],
  ["webp", "image/webp"],
  ["avif", "image/avif"],
  ["heic", "image/heic"],
  ["heif", "image/heif"],
  ["bmp", "image/bmp"],
  ["tif tiff", "image/tiff"],
  ["mp3", "audio/mpeg"],
  ["m4a", "audio/mp4"],
  ["wav", "audio/wav"],
  ["ogg oga opus", "audio/ogg"],
  ["flac", "audio/flac"],
  ["mp4 m4v", "video/mp4"],
  ["mov", "video/quicktime"],
  ["webm", "video/webm"],
  ["pdf", "application/pdf"],
  ["zip", "application/zip"],
  ["gz tgz", "application/gzip"],
  ["doc", "application/msword"],
  ["xls", "application/vnd.ms-excel"],
  ["docx", "application/vnd.openxmlformats-officedocument.wordprocessingml.document"],
  ["xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"],
  ["pptx", "application/vnd.openxmlformats-officedocument.presentationml.presentation"],
];

/** The usual media type of a common extension. */
export function typeOfExtension(extension: string): string | undefined {
  const binary = usualTypes.find(([extensions]) => extensions.split(" ").includes(extension));
  return binary?.[1] ?? textFormats.find(({ extensions }) => extensions.includes(extension))?.types[0];
}

/** A media type as the tables spell it: `audio/x-wav` and `audio/wav` are one type. */
export function canonicalType(type: string): string {
  return type.replace("/x-", "/").toLowerCase();
}

/** Every name of a format that `file-type` has found. */
export function namesOf({ ext, mime }: { readonly ext: string; readonly mime: string }): FormatNames {
  const also = aliases.find(([found]) => found.split(" ").includes(ext))?.[1];
  return {
    extensions: [ext.toLowerCase(), ...(also?.extensions ?? [])],
    types: [canonicalType(mime), ...(also?.types ?? [])],
  };
}
