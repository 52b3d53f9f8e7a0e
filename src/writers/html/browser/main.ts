import { linkAcrossBundle } from "./bundle-links.js";
import { targetOf } from "./dom.js";
import { addCopyButtons, addHeadingLinks, makeScrollersFocusable, previewFootnotes } from "./reading.js";
import { revealAfterSearch } from "./reveal.js";
import { setUpSearch } from "./search-box.js";
import { followMovedAnchor } from "./search-sources.js";
import { setUpSidebar } from "./sidebar.js";
import { showSignatures } from "./signatures.js";
import { restoreTheme, setUpThemeSwitch } from "./theme.js";

// These two run before anything is drawn, so that nothing flashes.
document.documentElement.classList.add("scripted");
restoreTheme();

function setUp(): void {
  setUpThemeSwitch();
  setUpSearch();
  addCopyButtons();
  addHeadingLinks();
  previewFootnotes();
  showSignatures();
  linkAcrossBundle();
  makeScrollersFocusable();
  setUpSidebar();
  revealAfterSearch();
  if (location.hash && !targetOf(location)) void followMovedAnchor();
}

if (document.readyState === "loading") addEventListener("DOMContentLoaded", setUp);
else setUp();
