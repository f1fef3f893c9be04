// What survives a reload, and what a link carries. Both hold the same fields.

/** @typedef {Record<string, string>} Fields */

const KEY = "naur.1";
/** A link is this, then JSON, deflated, in base64url. The number is the format's version. */
const LINK = "#1.";
const MOST_BYTES = 4_000_000;

/**
 * @param {string} text
 * @returns {Fields}
 */
function fieldsOf(text) {
  return Object.fromEntries(Object.entries(JSON.parse(text)).filter(([, value]) => typeof value === "string"));
}

/**
 * Says whether there was room.
 * @param {Fields} fields
 */
export function store(fields) {
  try {
    localStorage.setItem(KEY, JSON.stringify(fields));
    return true;
  } catch {
    return false;
  }
}

/** @returns {Fields} */
export function stored() {
  try {
    return fieldsOf(localStorage.getItem(KEY) ?? "{}");
  } catch {
    return {};
  }
}

/** @param {Fields} fields */
export async function linkTo(fields) {
  const stream = new Blob([JSON.stringify(fields)]).stream().pipeThrough(new CompressionStream("deflate-raw"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const digits = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `${location.origin}/${LINK}${digits.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/**
 * The fields in a link. It throws if the link is damaged, too large, or from a later version.
 * @param {string} hash
 */
export async function readLink(hash) {
  if (!hash.startsWith(LINK)) throw new Error("unknown version");
  const digits = atob(hash.slice(LINK.length).replaceAll("-", "+").replaceAll("_", "/"));
  const packed = new Blob([Uint8Array.from(digits, (digit) => digit.charCodeAt(0))]);
  const reader = packed.stream().pipeThrough(new DecompressionStream("deflate-raw")).pipeThrough(new TextDecoderStream()).getReader();
  let text = "";
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    text += part.value;
    if (text.length > MOST_BYTES) throw new Error("too large");
  }
  return fieldsOf(text);
}
