import {
  Circle,
  Eraser,
  Hand,
  type LucideIcon,
  MousePointer2,
  Orbit,
  Scan,
  ScanSearch,
  Slash,
  Square,
} from 'lucide-react';
import type { ReactElement } from 'react';
import { ActionButton } from '../controls/ActionButton';
import { IconButton } from '../controls/IconButton';
import { actionOf } from '../editor/actions';
import type { Editor } from '../editor/editor';
import { type PointerMode, useApp, useWatched } from '../editor/state';

const SECTIONS: readonly Readonly<Record<string, LucideIcon>>[] = [
  { line: Slash, rectang: Square, circle: Circle },
  { erase: Eraser },
];

export function Tools({ editor }: { editor: Editor }): ReactElement {
  const running = useWatched(editor, () => editor.runner.command);
  const mode = useApp((state) => state.mode);
  const toggle = (chosen: PointerMode): void => useApp.setState({ mode: mode === chosen ? 'select' : chosen });
  function select(): void {
    useApp.setState({ mode: 'select' });
    editor.runner.cancelAll();
  }
  return (
    <nav className="tools" aria-label="Tools">
      <div>
        <IconButton
          icon={MousePointer2}
          label="Select"
          hint="Esc"
          side="right"
          pressed={mode === 'select' && (!running || running.name === 'select')}
          onClick={select}
        />
      </div>
      {SECTIONS.map((section) => (
        <div key={Object.keys(section)[0]}>
          {Object.entries(section).map(([id, icon]) => (
            <ActionButton key={id} id={id} icon={icon} side="right" pressed={running === actionOf(id).command} />
          ))}
        </div>
      ))}
      <div>
        <IconButton
          icon={Hand}
          label="Pan"
          hint="Middle or right drag"
          side="right"
          pressed={mode === 'pan'}
          onClick={() => toggle('pan')}
        />
        <IconButton
          icon={Orbit}
          label="Orbit"
          hint="Shift + middle or right drag"
          side="right"
          pressed={mode === 'orbit'}
          onClick={() => toggle('orbit')}
        />
        <ActionButton id="zoom window" icon={ScanSearch} side="right" pressed={running?.name === 'zoom'} />
        <ActionButton id="zoom extents" icon={Scan} side="right" />
      </div>
    </nav>
  );
}
