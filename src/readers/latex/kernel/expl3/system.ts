/** l3msg, l3sys and l3file, and the kernel's hooks by their expl3 names. */
import { basename, dirname, extname } from "node:path";
import { allocate } from "../../../../tex/allocation.js";
import { showTokens } from "../../../../tex/display.js";
import type { Engine } from "../../../../tex/engine.js";
import { expandable, variable, type Constant } from "../../../../tex/meaning.js";
import { Cell } from "../../../../tex/scopes.js";
import { tokenize } from "../../../../tex/tokenizer.js";
import { braced, controlSequence, stringTokens, type Tokens } from "../../../../tex/tokens.js";
import { readerOf, tex } from "../../reader/binding.js";
import { defineBreaks, mapTokens } from "./collections.js";
import type { Library } from "./library.js";
import { defineGetter, substituted } from "./sequences.js";
import { definable, exists, expandedText, integerOf, store, valueOf, withSetup } from "./values.js";

const FACTS = {
  engine_pdftex: true,
  output_pdf: true,
  platform_unix: true,
  engine_luatex: false,
  engine_xetex: false,
  engine_ptex: false,
  engine_uptex: false,
  engine_opentype: false,
  output_dvi: false,
  platform_windows: false,
  shell: false,
  shell_restricted: false,
  shell_unrestricted: false,
  timer_exist: false,
};

const NAMES = {
  engine: "pdftex",
  engine_exec: "pdftex",
  engine_format: "pdflatex",
  output: "pdf",
  backend: "pdftex",
  platform: "unix",
};

function messageName(engine: Engine, module: Tokens, name: Tokens): Tokens {
  return [controlSequence(`c__msg_text ${expandedText(engine, module)}/${expandedText(engine, name)}`)];
}

function raise(engine: Engine, module: Tokens, name: Tokens, ...values: Tokens[]): never {
  const message = messageName(engine, module, name);
  const fourValues = [0, 1, 2, 3].map((index) => stringTokens(showTokens(engine, values[index] ?? [])));
  const text = exists(engine, message) ? substituted(engine, valueOf(engine, message), fourValues) : name;
  const words = expandedText(engine, text)
    .replace(/\\[\\ ]|\s+/g, " ")
    .replace(/ +/g, " ")
    .trim();
  engine.fail("package-error", `${expandedText(engine, module)} says: ${words}`);
}

/** Only errors are reported: an author's warnings concern the typesetting that TeX would do. */
function defineMessages(library: Library): void {
  const forms = (kinds: string): string =>
    kinds
      .split(" ")
      .flatMap((kind) => [2, 3, 4, 5, 6].map((count) => `msg_${kind}:${"n".repeat(count)}`))
      .join(" ");
  library.does(
    "msg_new:nnn msg_new:nnnn msg_set:nnn msg_set:nnnn msg_gset:nnn msg_gset:nnnn",
    (engine, module, name, text) => store(engine, messageName(engine, module, name), text, true),
  );
  library.tests("msg_if_exist:nn", (engine, module, name) => exists(engine, messageName(engine, module, name)));
  library.does(forms("error critical fatal"), raise);
  library.expands(forms("expandable_error"), raise);
  library.ignores(forms("warning note info log term none show"));
  library.ignores("msg_redirect_class:nn msg_redirect_module:nnn msg_redirect_name:nnn");
  library.expands("msg_line_number:", (engine) => engine.place.line);
  library.expands("msg_line_context:", (engine) => `on line ${engine.place.line}`);
  library.macros(tex`
    \msg_module_name:n \msg_info_text:n \msg_warning_text:n \msg_error_text:n = \tl_to_str:n
    \msg_see_documentation_text:n #1 { See ~ the ~ #1 ~ documentation. }
  `);
  library.holds("g_msg_module_name_prop g_msg_module_type_prop", "");
}

function defineSystem(library: Library): void {
  for (const [name, value] of Object.entries(FACTS)) library.tests(`sys_if_${name}:`, () => value);
  for (const [name, value] of Object.entries(NAMES)) {
    library.holds(`c_sys_${name}_str`, value);
  }
  library.holds("c_sys_jobname_str", (engine) => engine.client.jobName);
  library.define("c_sys_hour_int c_sys_minute_int", (_, name) =>
    variable(
      name,
      "integer",
      ({ host }) => new Cell(name.includes("hour") ? host.now.getUTCHours() : host.now.getUTCMinutes()),
    ),
  );
  library.ignores(`sys_ensure_backend: sys_load_backend:n sys_load_debug: pdf_uncompress: pdf_version_gset:n
    pdf_version_min_gset:n pdf_object_new:n pdf_object_new:nn pdf_object_write:nn pdf_object_write:nnn
    pdf_object_unnamed_write:nn pdf_destination:nn`);
  library.macros(tex`
    \c_sys_year_int = \year
    \c_sys_month_int = \month
    \c_sys_day_int = \day
    \c_sys_shell_escape_int = \c_zero_int
    protected \sys_shell_now:n #1 { \write 18 { \exp_not:n {#1} } }
  `);
}

function defineFiles(library: Library): void {
  const found = (engine: Engine, name: Tokens): string | undefined => {
    const text = expandedText(engine, name).replaceAll('"', "").trim();
    return readerOf(engine).packages.exists(text) ? text : undefined;
  };
  library.tests("file_if_exist:n", (engine, name) => found(engine, name) !== undefined);
  library.expands("file_full_name:n", found);
  defineGetter(library, "file_get_full_name:nN", (engine, name) =>
    found(engine, name) === undefined ? undefined : stringTokens(found(engine, name)!),
  );
  defineGetter(library, "file_get:nnN", (engine, name, setup) => {
    const file = engine.client.findFile(expandedText(engine, name));
    return file && withSetup(engine, setup, () => tokenize(file.text, engine.state));
  });
  library.does("file_parse_full_name:nNNN", (engine, name, ...targets) => {
    const path = expandedText(engine, name);
    const parts = [path.includes("/") ? dirname(path) : "", basename(path, extname(path)), extname(path)];
    targets.forEach((target, index) => store(engine, target, stringTokens(parts[index]!)));
  });
  library.define("g_file_curr_name_str", (_, name) =>
    expandable(name, ({ place }) => stringTokens(basename(place.file, extname(place.file)))),
  );
  library.holds("l_file_search_path_seq", "");
  library.macros(tex`
    protected \file_input:n #1 { \input {#1} }
    protected \file_if_exist_input:n #1 { \file_if_exist:nT {#1} { \input {#1} } }
    protected \file_if_exist_input:nF #1 { \file_if_exist:nTF {#1} { \input {#1} } }
    protected \file_input_stop: { \endinput }
  `);
}

function defineStreams(library: Library): void {
  const stream = (engine: Engine, kind: string): Constant => ({
    kind: "constant",
    name: "char",
    value: allocate(engine, kind),
  });
  const isOpen = (engine: Engine, name: Tokens): boolean => engine.readStreams.has(integerOf(engine, name));
  for (const [type, kind] of Object.entries({ ior: "read", iow: "write" })) {
    library.does(`${type}_new:N`, (engine, name) => engine.define(definable(engine, name), stream(engine, kind), true));
    library.define(`g_tmpa_${type} g_tmpb_${type}`, (engine) => stream(engine, kind));
  }
  library.tests("ior_if_eof:N", (engine, name) => !isOpen(engine, name));
  library.tests(
    "ior_open:Nn",
    (engine, name, file) => {
      readerOf(engine).runTex(tex`\openin#1={#2}`, name, file);
      return isOpen(engine, name);
    },
    true,
  );
  for (const [form, read] of Object.entries({
    "": tex`\read#1to#2`,
    _str: tex`{\endlinechar=-1 \global\readline#1to#2}`,
  })) {
    defineGetter(library, `ior${form}_get:NN`, (engine, name) => {
      const line = [controlSequence("l__ior_line_tl")];
      if (!isOpen(engine, name)) return undefined;
      readerOf(engine).runTex(read, name, line);
      return valueOf(engine, line);
    });
    library.does(`ior${form}_map_inline:Nn`, (engine, name, code) => [
      controlSequence(`__ior${form}_map:Nn`),
      ...name,
      ...braced(code),
      ...mapTokens(engine, "ior", [], []),
    ]);
    library.does(`__ior${form}_map:Nn`, (engine, name, code) => {
      const line = [controlSequence("l__ior_line_tl")];
      if (isOpen(engine, name)) readerOf(engine).runTex(read, name, line);
      if (!isOpen(engine, name)) return [];
      return [
        ...substituted(engine, code, [valueOf(engine, line)]),
        controlSequence(`__ior${form}_map:Nn`),
        ...name,
        ...braced(code),
      ];
    });
  }
  defineBreaks(library, "ior");
  library.ignores("iow_term:n iow_log:n");
  library.expands("iow_newline:", () => "\n");
  library.define("c_log_iow c_term_iow", () => ({ kind: "constant", name: "char", value: 16 }));
  library.macros(tex`
    protected \ior_open:Nn #1#2 { \ior_open:NnF #1 {#2} { \@latex@error { the ~ file ~ #2 ~ is ~ not ~ there } { } } }
    protected \ior_close:N #1 { \closein #1 }
    protected \iow_open:Nn #1#2 { \openout #1 = {#2} }
    protected \iow_close:N #1 { \closeout #1 }
    protected \iow_now:Nn #1#2 { \write #1 { \exp_not:n {#2} } }
    \iow_shipout:Nn = \iow_now:Nn
    \iow_shipout_x:Nn \iow_shipout_e:Nn = \iow_now:Ne
    \iow_char:N = \cs_to_str:N
    \iow_indent:n = \use:n
    protected \iow_wrap:nnnN #1#2#3#4 { \exp_args:Ne #4 {#1} }
    \if_eof:w = \ifeof
  `);
}

export function defineEnvironment(library: Library): void {
  for (const define of [defineMessages, defineSystem, defineFiles, defineStreams]) define(library);
  library.ignores(`hook_new:n hook_new_reversed:n hook_new_pair:nn hook_new_with_args:nn hook_gset_rule:nnnn
    hook_gremove_code:nn`);
  library.macros(tex`
    protected \hook_gput_code:nnn #1#2 { \AddToHook {#1} [#2] }
    protected \hook_gput_next_code:nn { \AddToHookNext }
    protected \hook_use:n { \UseHook }
    protected \hook_use_once:n { \UseOneTimeHook }
  `);
}
