const special = /[&<>"\0\r]/;
const everySpecial = new RegExp(special, "g");
const entities: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\0": "\ufffd",
  "\r": "&#13;",
};

/** Safe as an element's text and within a double-quoted attribute. */
export function escape(text: string): string {
  return special.test(text) ? text.replace(everySpecial, (character) => entities[character] ?? "") : text;
}

type AttributeValue = string | number | false | null | undefined;

/** With a space in front, or nothing where there is no value. */
export function attribute(name: string, value: AttributeValue): string {
  return value || value === 0 ? ` ${name}="${escape(String(value))}"` : "";
}

/** `content` is HTML already. */
export function element(tag: string, attributes: Record<string, AttributeValue>, content = ""): string {
  let html = `<${tag}`;
  for (const name in attributes) html += attribute(name, attributes[name]);
  return `${html}>${content}</${tag}>`;
}

export function classes(...names: (string | false | null | undefined)[]): string {
  return attribute("class", names.filter(Boolean).join(" "));
}

/** JSON that cannot end the script element that it stands in. */
export function scriptJson(data: unknown): string {
  return JSON.stringify(data).replaceAll("<", "\\u003c");
}

/** A number for a style or a drawing, without the digits that nobody would see. */
export function rounded(value: number): number {
  return Math.round(value * 100) / 100;
}

/** A file's name as a relative address. */
export function addressOf(name: string): string {
  return name.split("/").map(encodeURIComponent).join("/");
}
