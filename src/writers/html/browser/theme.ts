import { withStorage } from "./dom.js";

const key = "dtxkit-theme";
const { dataset } = document.documentElement;

export function restoreTheme(): void {
  const theme = withStorage(() => localStorage.getItem(key));
  if (theme) dataset.theme = theme;
}

/** Switching back to the system's theme follows the system again. */
export function setUpThemeSwitch(): void {
  document.querySelector("[data-theme-switch]")?.addEventListener("click", () => {
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    const theme = (dataset.theme ?? system) === "dark" ? "light" : "dark";
    if (theme === system) delete dataset.theme;
    else dataset.theme = theme;
    withStorage(() => (theme === system ? localStorage.removeItem(key) : localStorage.setItem(key, theme)));
  });
}
