import { Hand, MousePointer2, Orbit } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactElement } from 'react';
import { memo, useState } from 'react';
import type { Command } from '../../app/interaction/command';
import { actionOf, run } from '../actions/actions';
import { ActionButton, actionItem } from '../controls/ActionButton';
import { MenuItems } from '../controls/Dropdown';
import { IconButton } from '../controls/IconButton';
import type { Editor } from '../editor/editor';
import { type PointerMode, useApp, useWatched } from '../state/state';

/** Each button shows one tool of its list: the first, or the one that was last chosen from it. */
const SECTIONS: readonly (readonly (readonly string[])[])[] = [
  [
    ['line'],
    ['pline', 'mline'],
    ['rectang', 'revcloud', 'wipeout'],
    ['circle', 'circle 2p', 'circle 3p', 'circle ttr', 'circle 3t', 'donut'],
    ['arc', 'arc centre'],
    ['polygon'],
    ['ellipse', 'ellipse centre', 'ellipse arc', 'ellipse isocircle'],
    ['spline'],
    ['xline', 'ray', 'point', 'imageattach', 'calibrate'],
    ['hatch', 'hatch properties', 'gradient', 'hatchedit', 'boundary'],
  ],
  [
    [
      'mtext',
      'text',
      'textedit',
      'find',
      'arealabel',
      'txtexp',
      'table',
      'table file',
      'tabledit',
      'tableexport',
      'bcount',
    ],
    ['mleader', 'mleaderedit', 'leader', 'centermark'],
    [
      'dimlinear',
      'dim',
      'qdim',
      'dimaligned',
      'dimbaseline',
      'dimcontinue',
      'dimordinate',
      'dimtedit',
      'dimspace',
      'dimbreak',
      'dimreassociate',
      'dimdisassociate',
      'styles',
    ],
    ['dimdiameter', 'dimradius', 'dimangular', 'dimarc', 'dimjogged'],
    ['dist', 'angle', 'area', 'id', 'massprop'],
    ['insert', 'blockspalette', 'insertfile', 'block', 'attdef', 'bedit', 'wblock', 'xattach', 'xclip'],
  ],
  [
    ['move'],
    ['copy'],
    ['rotate', 'align', '3dalign'],
    ['scale', 'stretch'],
    ['mirror'],
    ['offset'],
    ['trim'],
    ['extend', 'lengthen'],
    ['fillet', 'chamfer'],
    ['arrayrect', 'arraypolar', 'arraypath'],
    ['break', 'breakatpoint', 'divide', 'measure'],
    ['join', 'pedit', 'explode', 'group', 'ungroup'],
    ['matchprop', 'tofront', 'toback'],
    ['erase', 'overkill'],
  ],
  [
    ['box', 'wedge'],
    ['cylinder', 'cone', 'sphere', 'torus'],
    ['extrude', 'revolve', 'sweep', 'loft'],
    ['presspull', 'profileedit', 'featureedit'],
    ['hole', 'featurepattern', 'featuremirror'],
    ['filletedge', 'chamferedge', 'shell'],
    ['union', 'intersect', 'rotate3d', 'mirror3d', '3darray'],
    ['subtract', 'slice', 'interfere'],
  ],
];

function Tool({ ids, running }: { ids: readonly string[]; running: Command | undefined }): ReactElement {
  const [chosen, setChosen] = useState(ids[0]);
  const [listed, setListed] = useState(false);
  const isRunning = (id: string): boolean => actionOf(id).command === running;
  const shown = [chosen, ...ids].find(isRunning) ?? chosen;
  const items = ids.map((id) => ({
    ...actionItem(id),
    choose() {
      if (!actionOf(id).command.keepsSelection) setChosen(id);
      run(actionOf(id));
    },
  }));
  return (
    <div
      className="tool"
      onContextMenuCapture={(event) => {
        event.preventDefault();
        setListed(true);
      }}
    >
      <ActionButton id={shown} side="right" pressed={isRunning(shown)} />
      {ids.length > 1 && (
        <DropdownMenu.Root modal={false} open={listed} onOpenChange={setListed}>
          <DropdownMenu.Trigger
            className="more"
            aria-label={`More like ${actionOf(ids[0]).title}`}
            title={ids.map((id) => actionOf(id).title).join('\n')}
          />
          <MenuItems items={items} side="right" />
        </DropdownMenu.Root>
      )}
    </div>
  );
}

/** Only the tools that begin or stop running are rendered again. */
const QuietTool = memo(Tool);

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
        <ActionButton id="zoom window" side="right" pressed={running?.name === 'zoom'} />
      </div>
      {SECTIONS.map((section) => (
        <div key={section[0][0]}>
          {section.map((ids) => (
            <QuietTool
              key={ids[0]}
              ids={ids}
              running={ids.some((id) => actionOf(id).command === running) ? running : undefined}
            />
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
      </div>
    </nav>
  );
}
