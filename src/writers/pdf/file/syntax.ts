export function utf16Hex(text: string): string {
  let hex = "";
  for (let at = 0; at < text.length; at++) hex += text.charCodeAt(at).toString(16).padStart(4, "0");
  return hex;
}

/** A PDF text string. */
export function textString(text: string): string {
  return /^[ -~]*$/.test(text) ? `(${text.replace(/[\\()]/g, "\\$&")})` : `<feff${utf16Hex(text)}>`;
}

export function references(ids: readonly number[]): string {
  return ids.length === 0 ? "[]" : `[${ids.join(" 0 R ")} 0 R]`;
}
