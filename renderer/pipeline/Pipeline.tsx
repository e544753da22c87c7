/** The panel that shows the engine at work in the active viewport. */

import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactElement } from 'react';
import { titleOf } from '../../app/model/camera/standard-views';
import type { FrameCounts } from '../../app/plot/inspect/counts';
import { Field } from '../controls/Field';
import { IconButton } from '../controls/IconButton';
import type { Editor } from '../editor/editor';
import { Panel } from '../panels/Panel';
import type { Choices } from '../state/inspector';
import { type Inspector, inspectorOf, showPipeline } from '../state/inspector';
import { useApp, useWatched } from '../state/state';
import { FloodSteps } from './FloodSteps';
import { Magnifier } from './Magnifier';

const TITLES = {
  lineClipper: {
    'cohen-sutherland': 'Cohen-Sutherland',
    'liang-barsky': 'Liang-Barsky',
    'cyrus-beck': 'Cyrus-Beck',
    'nicholl-lee-nicholl': 'Nicholl-Lee-Nicholl',
  },
  lines: { smooth: 'Anti-aliased', bresenham: 'Bresenham', dda: 'DDA' },
  surfaces: { 'z-buffer': 'Z-buffer', 'depth-sort': 'Depth sort', 'ray-casting': 'Ray casting' },
} as const satisfies { [K in Exclude<keyof Choices, 'outside'>]: Record<Choices[K], string> };

function Choice({
  inspector,
  label,
  of,
}: {
  inspector: Inspector;
  label: string;
  of: keyof typeof TITLES;
}): ReactElement {
  const titles: Record<string, string> = TITLES[of];
  const apply = (title: string): undefined =>
    void inspector.choose({ [of]: Object.keys(titles).find((key) => titles[key] === title) });
  return (
    <Field
      label={label}
      type="choice"
      text={titles[inspector.choices[of]]}
      choices={Object.values(titles)}
      apply={apply}
    />
  );
}

function Counts({ counts }: { counts: FrameCounts }): ReactElement {
  const number = (value: number): string => value.toLocaleString('en');
  const { cull, clip, rasterize, copy } = counts.milliseconds;
  const rows = {
    'Entities culled': `${number(counts.culledEntities)} of ${number(counts.entities)}`,
    ...(counts.culled > 0 && { 'Faces culled': number(counts.culled) }),
    Accepted: number(counts.accepted),
    Rejected: number(counts.rejected),
    Clipped: number(counts.clipped),
    'Spans filled': number(counts.spans),
    ...Object.fromEntries(
      Object.entries({ Culling: cull, 'Transform and clip': clip, Rasterizing: rasterize, 'Copying out': copy }).map(
        ([stage, ms]) => [stage, `${ms.toFixed(1)} ms`],
      ),
    ),
  };
  return (
    <dl className="counts">
      {Object.entries(rows).map(([name, value]) => (
        <div key={name}>
          <dt className="quiet">{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

function Steps({ inspector }: { inspector: Inspector }): ReactElement {
  const { step, stepCount, clipSteps, row, scanline, page } = inspector;
  if (stepCount === 0 || !page)
    return (
      <p className="quiet">Select one object in the model, to step through its clipping and then its scanlines.</p>
    );
  return (
    <>
      <div className="stepper">
        <IconButton
          icon={ChevronLeft}
          label="Previous step"
          small
          disabled={step === 0}
          onClick={() => inspector.goTo(step - 1)}
        />
        <input
          type="range"
          aria-label="Step"
          min={0}
          max={stepCount - 1}
          value={step}
          onChange={(event) => inspector.goTo(event.target.valueAsNumber)}
        />
        <IconButton
          icon={ChevronRight}
          label="Next step"
          small
          disabled={step === stepCount - 1}
          onClick={() => inspector.goTo(step + 1)}
        />
      </div>
      <p className="step" role="status">
        {row === undefined ? clipSteps[step].text : `Scanline ${row}`}
      </p>
      {scanline && row !== undefined && (
        <Magnifier
          scanline={scanline}
          row={row}
          widthPx={page.frame.view.widthPx}
          background={page.frame.settings.background}
        />
      )}
    </>
  );
}

function Inspection({ editor }: { editor: Editor }): ReactElement | null {
  const { workspace } = editor;
  const inspector = useWatched(editor, () => inspectorOf(editor, workspace.viewports.active.id));
  useWatched(editor, () => inspector?.version);
  const fill = useWatched(editor, () => workspace.floodFill);
  if (!inspector) return null;
  const { sheet, view } = inspector.page?.frame ?? {};
  return (
    <div className="fields pipeline">
      <Choice inspector={inspector} label="Line clipper" of="lineClipper" />
      <Choice inspector={inspector} label="Line drawing" of="lines" />
      <Choice inspector={inspector} label="Surfaces" of="surfaces" />
      {inspector.choices.surfaces !== 'z-buffer' && !sheet && view?.style !== 'shaded' && (
        <p className="quiet">That shows in the Shaded style.</p>
      )}
      {!sheet && (
        <Field
          label="Outside view"
          type="flag"
          text={String(inspector.choices.outside)}
          apply={(on) => void inspector.choose({ outside: on === 'true' })}
        />
      )}
      <Steps inspector={inspector} />
      {fill && <FloodSteps fill={fill} />}
      {inspector.counts && <Counts counts={inspector.counts} />}
    </div>
  );
}

export function Pipeline({ editor }: { editor: Editor }): ReactElement {
  const shown = useApp((state) => state.pipeline);
  const title = useWatched(
    editor,
    () => editor.workspace.sheet?.name ?? titleOf(editor.workspace.viewports.active.camera),
  );
  return (
    <Panel
      title="Pipeline"
      control={[shown, showPipeline]}
      aside={shown && <span className="quiet kind">{title}</span>}
    >
      <Inspection editor={editor} />
    </Panel>
  );
}
