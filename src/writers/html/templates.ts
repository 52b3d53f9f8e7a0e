import { join } from "node:path";
import type Handlebars from "handlebars";
import { InputError, startOf } from "../../host/diagnostics.js";
import { decodeText } from "../../host/encoding.js";
import type { Host } from "../../host/host.js";
import { moduleAsset } from "./assets.js";
import { toBytes, type Markup } from "./resources.js";

export interface Link {
  title: string;
  href: string;
}

/** What a template sees. Users' templates rely on it: add to it with care, and take nothing away. */
export interface TemplateContext {
  /** The page's own title, for the browser's tab. */
  title: string;
  /** For search engines: the summary, or how the page starts. */
  description?: string;
  /** The page's address, if the project says where it is published. */
  canonical?: string;
  language: string;
  manual?: Link & {
    name?: string;
    summary?: string;
    version?: string;
    date?: string;
    authors?: string[];
    pdf?: string;
  };
  frontPage?: Link;
  /** On the front page only. */
  manuals?: (Link & { summary?: string; version?: string; pdf?: string })[];
  previous?: Link;
  next?: Link;
  /** Markup, for triple braces. Everything else is text. */
  html: { styles: Markup; scripts: Markup; contents?: Markup; body?: Markup };
}

type PageTemplate = (context: TemplateContext) => Uint8Array;
type Templates = Record<string, Handlebars.TemplateDelegate<unknown>>;

/** The page template, with each partial in `folder`/html in place of the built-in one of that name. */
export async function loadTemplates(host: Host, folder: string | undefined): Promise<PageTemplate> {
  const partials = { ...moduleAsset<Templates>("templates") };
  const directory = folder && join(folder, "html");
  for (const name of directory ? host.list(directory) : []) {
    const source = name.endsWith(".hbs") && host.read(join(directory ?? "", name));
    if (source) partials[name.slice(0, -".hbs".length)] = await compile(decodeText(source, host), source.path);
  }
  return (context) => fill(partials, context);
}

/** The template sees a token, which no source can guess, for each piece of markup. That spares copying a large page. */
function fill(partials: Templates, context: TemplateContext): Uint8Array {
  const token = `dtxkit${Math.random()}`;
  const markup = Object.entries(context.html).filter(([, parts]) => parts.some((part) => part.length > 0));
  const html = Object.fromEntries(markup.map(([name], at) => [name, `${token}:${at}${token}:`]));
  const pieces = (partials.page?.({ ...context, html }, { partials }) ?? "").split(`${token}:`);
  return toBytes(pieces.flatMap((piece, at) => (at % 2 === 0 ? [piece] : (markup[Number(piece)]?.[1] ?? []))));
}

async function compile(text: string, path: string): Promise<Templates[string]> {
  const { default: handlebars } = await import("handlebars");
  const template = handlebars.compile<unknown>(text, { preventIndent: true });
  return (context, options) => {
    try {
      return template(context, options);
    } catch (error) {
      throw error instanceof InputError ? error : templateFault(error, path);
    }
  };
}

function templateFault(error: unknown, file: string): InputError {
  if (error instanceof RangeError) return new InputError("template", "this template includes itself", startOf(file));
  const { message, lineNumber } = error as Error & { lineNumber?: number };
  const line = lineNumber ?? Number(/ on line (\d+)/.exec(message)?.[1] ?? 1);
  const [first = "", ...rest] = message.split("\n");
  const cause = rest.at(-1)?.startsWith("Expecting") ? `unexpected ${rest.at(-1)?.replace(/.*got /, "")}` : first;
  return new InputError("template", `this template cannot be used: ${cause}`, { file, line, column: 1 });
}
