/** Tells drawings by their first bytes. */

export const isDwg = (head: Uint8Array): boolean =>
  /^AC(10\d\d|[12]\.\d\d?)\0/.test(String.fromCharCode(...head.subarray(0, 7)));

/** Comments may come before the first keyword. */
export const isStep = (text: string): boolean => /^[^!-~]*(\/\*([^*]|\*(?!\/))*\*\/\s*)*ISO-10303-21\s*;/i.test(text);

/** Whether a file is a DWG, a DXF or STEP file in any encoding, or a `.casement`. */
export function isDrawingFile(bytes: Uint8Array): boolean {
  const text = String.fromCharCode(...bytes.subarray(0, 4096)).replaceAll('\0', '');
  return (
    isDwg(bytes) || isStep(text) || /^AutoCAD Binary DXF|(^|\D)0\s+SECTION\s|^\W*format"\s*:\s*"casement"/i.test(text)
  );
}
