import { expect, test } from "vitest";
import { guessFormat, stemOf } from "../../src/readers/guess.js";

test.each([
  ["TRAY.DTX", "% text", "latex", "TRAY"],
  ["greet.dtx", "% ---\r\n% prose: markdown\r\n% ---\r\n", "markdown-dtx", "greet"],
  ["tally.1.md", "text", "markdown", "tally.1"],
  ["relay.conf.5.pod", "text", "pod", "relay.conf.5"],
  ["Relay.pm", "package Relay;", "pod", "Relay"],
  ["ring.3", "text", "roff", "ring.3"],
  ["ring.3type.gz", "\x1f\x8b\0", "roff", "ring.3type"],
  ["ring.3.in", "text", "roff", "ring.3"],
  ["ring.h", "/* text */", "c", "ring"],
  ["script", "#!/usr/bin/perl\n# a comment\n\n=head1 NAME\n", "pod", "script"],
  ["README", "-*- mode: org -*-\n* One\n", "org", "README"],
  ["README", "relay\n\n* One\n\n** Two\n\n# a comment\n", "outline", "README"],
  ["README", "# Relay\n\n* an item\n", "markdown", "README"],
])("%s (%j) is %s, with the stem %s", (name, text, format, stem) => {
  expect(guessFormat({ path: `/project/${name}`, bytes: Buffer.from(text) })).toBe(format);
  expect(stemOf(`/project/${name}`)).toBe(stem);
});
