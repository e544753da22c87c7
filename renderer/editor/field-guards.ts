/** Stops input methods and X11's middle-click paste from spoiling what is typed, in every field at once. */

const MIDDLE_BUTTON = 1;
/** Safari ends a composition before it reports the key that did so, and marks that key only by this code. */
const INPUT_METHOD_KEY_CODE = 229;

/** While an input method composes, Esc, Enter, Space and the arrows are its own. No field, dialog or shortcut hears them. */
function leaveKeyToInputMethod(event: KeyboardEvent): void {
  if (event.isComposing || event.keyCode === INPUT_METHOD_KEY_CODE) event.stopImmediatePropagation();
}

/** On X11, letting go of the middle button pastes the selection into the focused field, wherever the pointer is. */
function pasteOnlyOverField(event: MouseEvent): void {
  const overField = event.target instanceof Element && event.target.closest('input, textarea');
  if (event.button === MIDDLE_BUTTON && !overField) event.preventDefault();
}

export function guardFields(): void {
  window.addEventListener('keydown', leaveKeyToInputMethod, { capture: true });
  window.addEventListener('pointerup', pasteOnlyOverField, { capture: true });
  window.addEventListener('mouseup', pasteOnlyOverField, { capture: true });
}
