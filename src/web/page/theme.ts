/** Light or dark: as the system has it, until the reader chooses. A projector often wants the other. */

const KEY = "anharmonic-theme";

/** A browser that keeps no site data throws at any mention of its storage. */
function storage(): Storage | undefined {
  try {
    return localStorage;
  } catch {
    return undefined;
  }
}

export function startTheme(toggle: HTMLElement): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  let chosen = storage()?.getItem(KEY);
  const isDark = (): boolean => (chosen ? chosen === "dark" : system.matches);
  const apply = (): void => {
    if (chosen) document.documentElement.style.colorScheme = chosen;
    toggle.ariaPressed = String(isDark());
  };
  toggle.addEventListener("click", () => {
    chosen = isDark() ? "light" : "dark";
    apply();
    storage()?.setItem(KEY, chosen);
  });
  system.addEventListener("change", apply);
  apply();
}
