import { TriangleAlert } from 'lucide-react';
import { type ReactElement, useEffect, useRef } from 'react';
import { POLAR_STEPS } from '../../app/formats/preferences';
import { coordinatesIn, type Plane } from '../../app/geometry/plane';
import { samePoint } from '../../app/geometry/tolerance';
import { ORIGIN } from '../../app/geometry/vector';
import { pixelsPerUnit, workPlaneOf } from '../../app/model/camera/camera';
import { formatDecimal, formatLength } from '../../app/model/records/number-format';
import { SNAP_KINDS, SNAPS } from '../../app/model/records/snap-kinds';
import { lengthUnitOf, readoutSettingsOf } from '../../app/model/records/tables';
import { actionOf, hintOf, run } from '../actions/actions';
import { showReport } from '../actions/documents';
import { actionItem } from '../controls/ActionButton';
import { Dropdown } from '../controls/Dropdown';
import type { Editor } from '../editor/editor';
import { prefer, toggleSnap } from '../state/preferences';
import { useApp, useWatched } from '../state/state';

function planeName({ origin, x, y }: Plane): string {
  const letters = [x, y].map((axis) => 'XYZ'[axis.findIndex((part) => Math.abs(part) > 1 - 1e-12)] ?? '').join('');
  return letters.length < 2 ? 'slanting' : samePoint(origin, ORIGIN) ? letters : `${letters}, moved`;
}

const PLANES = ['ucs face', 'ucs 3point', 'ucs world', 'ucs automatic', 'plan', 'isodraft'].map((id) =>
  actionItem(id, id === 'plan'),
);

/** The pointer's place in the work plane, to as many decimals as a pixel tells apart. */
function Coordinates({ editor }: { editor: Editor }): ReactElement {
  const element = useRef<HTMLSpanElement>(null);
  useEffect(
    () =>
      editor.cursor.watch(() => {
        const { pointer, tables, dynamicPlane, viewportPlane } = editor.workspace;
        const settings = readoutSettingsOf(tables);
        if (!pointer || !element.current) return;
        const plane = dynamicPlane.face ? viewportPlane : workPlaneOf(pointer.view);
        const decimals = Math.max(2, Math.min(Math.ceil(Math.log10(pixelsPerUnit(pointer.view))), 10));
        element.current.textContent = coordinatesIn(plane, pointer.at)
          .map((value) =>
            settings.format === 'decimal'
              ? formatDecimal(value, { decimals, trailingZeros: true })
              : formatLength(value, settings, settings.units),
          )
          .join(', ');
      }),
    [editor],
  );
  return <span ref={element} className="coordinates" />;
}

function Switch({ id, label, on }: { id: string; label: string; on: boolean }): ReactElement {
  const action = actionOf(id);
  return (
    <button
      type="button"
      className="switch"
      aria-pressed={on}
      title={`${action.title} (${hintOf(action)})`}
      onMouseDown={(event) => event.preventDefault()}
      onClick={() => run(action)}
    >
      {label}
    </button>
  );
}

export function StatusBar({ editor }: { editor: Editor }): ReactElement {
  const { workspace, warnings } = editor;
  const settings = useWatched(editor, () => workspace.tables.settings);
  const units = useWatched(editor, () => lengthUnitOf(workspace.tables));
  const selected = useWatched(editor, () => workspace.selection.size);
  const hidden = useWatched(editor, () => workspace.hiding.count);
  const isoplane = useWatched(editor, () => workspace.memory.isoplane);
  const plane = useWatched(editor, () => planeName(workspace.viewportPlane));
  const preferences = useApp((state) => state.preferences);
  const angles = POLAR_STEPS.map((step) => ({
    key: `${step}`,
    label: `Every ${step}°`,
    checked: step === preferences.polarDegrees,
    choose: () => prefer({ polarDegrees: step, polar: true, ortho: false }),
  }));
  const snaps = SNAP_KINDS.map((kind) => ({
    key: kind,
    label: SNAPS[kind][0],
    checked: preferences.snaps.includes(kind),
    stays: true,
    choose: () => toggleSnap(kind),
  }));
  return (
    <footer className="status-bar">
      <Coordinates editor={editor} />
      <span className="quiet">{units === 'none' ? 'no units' : units}</span>
      {selected > 0 && <span>{selected.toLocaleString('en')} selected</span>}
      {hidden > 0 && (
        <button
          type="button"
          className="switch warning"
          title="Show them again"
          onClick={() => run(actionOf('unisolateobjects'))}
        >
          {hidden.toLocaleString('en')} hidden
        </button>
      )}
      {isoplane && <Switch id="isoplane" label={`Isoplane ${isoplane}`} on />}
      {warnings.length > 0 && (
        <button type="button" className="switch warning" onClick={() => showReport(editor)}>
          <TriangleAlert size={13} /> Import report ({warnings.length})
        </button>
      )}
      <span className="spacer" />
      <Switch id="grid" label="Grid" on={preferences.grid} />
      <Switch id="snap" label="Grid snap" on={preferences.gridSnap} />
      <Switch id="ortho" label="Ortho" on={preferences.ortho} />
      <Switch id="polar" label="Polar" on={preferences.polar && !preferences.ortho} />
      <Dropdown name="Polar angles" className="switch beside" items={angles} />
      <Switch id="osnap" label="Snap" on={preferences.objectSnap} />
      <Dropdown name="Kinds of snap" className="switch beside" items={snaps} />
      <Switch id="otrack" label="Tracking" on={preferences.tracking} />
      <Switch id="ducs" label="On faces" on={preferences.drawOnFaces} />
      <Switch id="lwdisplay" label="Lineweights" on={settings.showLineweights} />
      <Dropdown name="Work plane" className="switch plane" items={PLANES}>
        Plane: {plane}
      </Dropdown>
    </footer>
  );
}
