import { type FormEvent, type ReactElement, useEffect, useRef, useState } from 'react';
import { messageOf } from '../../app/errors';
import { checkBitmapSize } from '../../app/formats/png/write';
import { BLACK, CLEAR, WHITE } from '../../app/raster/rgba';
import type { Frame } from '../../app/view/frame';
import { MM_PER_INCH, PAPER_SETTINGS, type RenderSettings } from '../../app/view/render-settings';
import { titleOf } from '../../app/view/standard-views';
import { closeDialog, Modal } from '../controls/Modal';
import type { Editor } from '../editor/editor';
import { exportPicture } from '../editor/saving';
import { screenSettings } from '../editor/theme';
import { inDevicePixels } from '../viewports/layout';
import { Picture } from '../viewports/picture';

const BACKGROUNDS = { White: WHITE, Black: BLACK, Transparent: CLEAR, 'As on screen': undefined };
const SWITCHES = {
  lineweights: 'Lineweights',
  mono: 'Black ink only',
  legible: 'Strengthen faint colours',
  antialias: 'Smooth edges',
  plotting: 'Only layers that plot',
} as const;
const PREVIEW_PX = { width: 440, height: 300 };

function faultOf({ view, settings }: Frame): string | undefined {
  if (!(settings.dpi >= 1 && settings.dpi <= 100_000)) return 'The resolution must be from 1 to 100,000 dpi.';
  if (settings.mono && settings.background !== WHITE && settings.background !== CLEAR)
    return 'Black ink would not show on this background.';
  try {
    checkBitmapSize(view);
    return undefined;
  } catch (error) {
    return `The size cannot be used: ${messageOf(error)}.`;
  }
}

function Preview({ editor, frame }: { editor: Editor; frame: Frame }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const picture = useRef<Picture>(undefined);
  useEffect(() => {
    const { view, settings } = frame;
    const shrink = Math.min(PREVIEW_PX.width / view.widthPx, PREVIEW_PX.height / view.heightPx) * devicePixelRatio;
    const small = { ...view, widthPx: Math.ceil(view.widthPx * shrink), heightPx: Math.ceil(view.heightPx * shrink) };
    picture.current ??= new Picture(canvas.current as HTMLCanvasElement, (message) => editor.say(message, 'error'));
    if (!faultOf(frame))
      picture.current.show(editor.workspace.list, {
        view: small,
        settings: { ...settings, dpi: settings.dpi * shrink },
      });
  }, [editor, frame]);
  return (
    <div className="preview" style={PREVIEW_PX}>
      <canvas ref={canvas} aria-label="Preview" />
    </div>
  );
}

export function ExportDialog({ editor }: { editor: Editor }): ReactElement {
  const [shown] = useState(() => inDevicePixels(editor.workspace.viewports.viewOf()));
  const screen = screenSettings(editor.workspace.drawing.settings.showLineweights);
  const [sizes, setSizes] = useState({ width: `${shown.widthPx}`, height: `${shown.heightPx}`, dpi: `${screen.dpi}` });
  const [background, setBackground] = useState<keyof typeof BACKGROUNDS>('White');
  const [switches, setSwitches] = useState({
    lineweights: screen.lineweights,
    mono: false,
    legible: true,
    antialias: true,
    plotting: false,
  });

  const colour = BACKGROUNDS[background];
  const settings: RenderSettings = {
    ...(colour === undefined ? screen : { ...PAPER_SETTINGS, background: colour }),
    ...switches,
    dpi: Number(sizes.dpi),
  };
  const frame = {
    view: { ...shown, widthPx: Number(sizes.width), heightPx: Number(sizes.height) },
    settings,
  };
  const fault = faultOf(frame);
  const onPaper = (pixels: number): string => ((pixels * MM_PER_INCH) / settings.dpi).toFixed(0);

  /** The picture keeps its shape, and its lines their look. */
  function resize(field: 'width' | 'height', text: string): void {
    const factor = Number(text) / (field === 'width' ? shown.widthPx : shown.heightPx) || 0;
    const scaled = (value: number): string => `${Math.max(1, Math.round(value * factor))}`;
    setSizes({ width: scaled(shown.widthPx), height: scaled(shown.heightPx), dpi: scaled(screen.dpi), [field]: text });
  }

  function submit(event: FormEvent): void {
    event.preventDefault();
    closeDialog();
    exportPicture(editor, frame).catch((error) => editor.say(messageOf(error), 'error'));
  }

  return (
    <Modal
      title="Export PNG"
      description={`What the ${titleOf(shown.camera)} viewport shows, without its grid.`}
      className="wide"
    >
      <form onSubmit={submit}>
        <div className="side-by-side">
          <Preview editor={editor} frame={frame} />
          <div className="fields">
            <label>
              Width (px)
              <input
                inputMode="numeric"
                value={sizes.width}
                onChange={(event) => resize('width', event.target.value)}
              />
            </label>
            <label>
              Height (px)
              <input
                inputMode="numeric"
                value={sizes.height}
                onChange={(event) => resize('height', event.target.value)}
              />
            </label>
            <label>
              Resolution (dpi)
              <input
                inputMode="numeric"
                value={sizes.dpi}
                onChange={(event) => setSizes({ ...sizes, dpi: event.target.value })}
              />
            </label>
            <label>
              Background
              <select
                value={background}
                onChange={(event) => setBackground(event.target.value as keyof typeof BACKGROUNDS)}
              >
                {Object.keys(BACKGROUNDS).map((name) => (
                  <option key={name}>{name}</option>
                ))}
              </select>
            </label>
            {(Object.keys(SWITCHES) as (keyof typeof SWITCHES)[]).map((name) => (
              <label key={name} className="check">
                <input
                  type="checkbox"
                  checked={switches[name]}
                  onChange={(event) => setSwitches({ ...switches, [name]: event.target.checked })}
                />
                {SWITCHES[name]}
              </label>
            ))}
            <p className={fault ? 'fault' : 'quiet'} role="status">
              {fault ?? `${onPaper(frame.view.widthPx)} × ${onPaper(frame.view.heightPx)} mm when printed`}
            </p>
          </div>
        </div>
        <footer>
          <button type="button" className="button" onClick={closeDialog}>
            Cancel
          </button>
          <button type="submit" className="button primary" disabled={fault !== undefined}>
            Export…
          </button>
        </footer>
      </form>
    </Modal>
  );
}
