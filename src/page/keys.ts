/** Runs the action of a key, unless the key is being typed into a field or is part of a browser's shortcut. */
export function listenForKeys(actions: Record<string, () => void>): void {
  document.addEventListener('keydown', (event) => {
    const { key, target, ctrlKey, metaKey, altKey } = event;
    const isTyped = target instanceof HTMLInputElement && !['ArrowDown', 'ArrowUp'].includes(key);
    const action = actions[key];
    if (!action || isTyped || ctrlKey || metaKey || altKey) return;
    event.preventDefault();
    action();
  });
}

/** Moves the focus through the search results if it is there, else through the side bar. */
export function moveFocus(sideBar: HTMLElement, step: number): void {
  const focused = document.activeElement;
  const scope = focused?.closest('.search') ?? sideBar;
  const stops = [...scope.querySelectorAll<HTMLElement>('input, a, summary, button')].filter(
    (stop) => !stop.closest('details:not([open]) > ul'),
  );
  const from = stops.findIndex((stop) => stop === focused);
  const chosen = stops.findIndex((stop) => stop.hasAttribute('aria-current'));
  stops[from >= 0 ? from + step : Math.max(0, chosen)]?.focus();
}
