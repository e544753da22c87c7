/** Which shortcut a key press is, on any keyboard and system. */

/** The part of a `KeyboardEvent` that counts. */
export interface KeyPress {
  readonly key: string;
  readonly code: string;
  readonly keyCode?: number;
  readonly ctrlKey?: boolean;
  readonly metaKey?: boolean;
  readonly altKey?: boolean;
  readonly shiftKey?: boolean;
}

const PUNCTUATION: Readonly<Record<string, string>> = { Comma: ',', Minus: '-', Equal: '=' };

/**
 * Returns what the key would type on a US keyboard, if its own layout has no other way to type that. This applies to
 * the digits of a French layout, and throughout a Russian, Greek or Hebrew one. Latin layouts such as Dvorak keep their
 * own letters.
 */
function keyByPlace({ key, code, keyCode }: KeyPress): string | undefined {
  const [, digit, letter] = /^(?:Digit(\d)|Key([A-Z]))$/.exec(code) ?? [];
  if (digit) return digit;
  if (/^(?!\p{Script=Latin})[\p{L}\p{M}]+$/u.test(key)) return letter ?? PUNCTUATION[code];
  // Greek and Hebrew have punctuation on Q and W, and only the system's key code tells them from Dvorak.
  return letter && !/^[a-z]$/i.test(key) && keyCode === letter.charCodeAt(0) ? letter : undefined;
}

/** Finds the first shortcut that a key press matches. The character that the key types is tried before its position. */
export function shortcutPressed(press: KeyPress, shortcuts: readonly string[], mac: boolean): string | undefined {
  function withKey(key: string, shift: boolean | undefined): string | undefined {
    const parts = [press.metaKey && 'Cmd', press.ctrlKey && 'Ctrl', press.altKey && 'Alt', shift && 'Shift', key];
    const name = parts.filter(Boolean).join('+').toLowerCase();
    return shortcuts.find((shortcut) => shortcut.replace('CmdOrCtrl', mac ? 'Cmd' : 'Ctrl').toLowerCase() === name);
  }
  const typed = press.key === '+' ? '=' : press.key;
  const placed = keyByPlace(press);
  // Many layouts need Shift to type a digit or a sign, so there it is no part of the shortcut.
  return withKey(typed, press.shiftKey && !/^[^a-z]$/i.test(typed)) ?? (placed && withKey(placed, press.shiftKey));
}
