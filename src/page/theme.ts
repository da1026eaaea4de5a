import { button } from './dom.js';

/** Follows the system's light or dark setting. The button that it returns switches to the other. */
export function themeButton(onChange: () => void): HTMLButtonElement {
  const system = matchMedia('(prefers-color-scheme: dark)');
  const { classList } = document.documentElement;
  const setDark = (isDark: boolean): void => {
    classList.toggle('dark', isDark);
    onChange();
  };
  system.addEventListener('change', () => setDark(system.matches));
  setDark(system.matches);
  return button('Theme', 'Switch between light and dark (t)', () => setDark(!classList.contains('dark')));
}
