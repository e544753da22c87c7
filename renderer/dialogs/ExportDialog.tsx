import { TriangleAlert } from 'lucide-react';
import type { FormEvent, ReactElement } from 'react';
import { useMemo, useState } from 'react';
import { messageOf, unlessRefused } from '../../app/base/errors';
import type { AreaName, ExportArea } from '../../app/commands/file/export-areas';
import { AREA_TITLES, areaNamesOf, areasOf, spanOfArea } from '../../app/commands/file/export-areas';
import { outdatedWarnings } from '../../app/editing/detached';
import type { Placement } from '../../app/editing/sheets/print-layout';
import type { PictureJob } from '../../app/formats/picture/export';
import { FORMAT_NAMES, isVector, PICTURE_FORMATS } from '../../app/formats/picture/formats';
import type { ColourMode } from '../../app/formats/picture/rows';
import { sheetUnitMm } from '../../app/model/document/sheet';
import { evaluate } from '../../app/model/records/expression';
import { parseScale, scaleText } from '../../app/model/records/scales';
import { namesOf } from '../../app/model/records/tables';
import { MM_PER_INCH } from '../../app/render/paint/render-settings';
import { actionOf, run } from '../actions/actions';
import { copyPicture, exportPictures } from '../actions/exporting';
import { printPictures } from '../actions/printing';
import { closeDialog, Modal } from '../controls/Modal';
import type { Editor } from '../editor/editor';
import { ExportPreview } from './ExportPreview';
import type { Choices, Purpose } from './export-choices';
import {
  BACKGROUNDS,
  faultOf,
  firstChoices,
  jobOf,
  MODE_TITLES,
  SWITCHES,
  sizeFor,
  warningsOf,
} from './export-choices';
import { PlotStyleList } from './PlotStyleList';
import { FIRST_PRINT_CHOICES, PAPER_CHOICES, PLACEMENT_TITLES, planPrint } from './print-choices';

/**
 * A size field shows what is typed while it has the focus, and otherwise the value that follows from the other sizes.
 */
function SizeField({ label, text, change }: { label: string; text: string; change(text: string): void }): ReactElement {
  const [draft, setDraft] = useState<string>();
  return (
    <label>
      {label}
      <input
        value={draft ?? text}
        onFocus={(event) => event.target.select()}
        onBlur={() => setDraft(undefined)}
        onChange={(event) => {
          setDraft(event.target.value);
          change(event.target.value);
        }}
      />
    </label>
  );
}

interface ListProps<T extends string> {
  readonly label: string;
  readonly value: T;
  readonly values: readonly T[];
  titleOf?(value: T): string;
  choose(value: T): void;
}

function List<T extends string>({ label, value, values, titleOf: named = String, choose }: ListProps<T>): ReactElement {
  return (
    <label className="whole-row">
      {label}
      <select value={value} onChange={(event) => choose(event.target.value as T)}>
        {values.map((each) => (
          <option key={each} value={each}>
            {named(each)}
          </option>
        ))}
      </select>
    </label>
  );
}

function Sizes({
  choices,
  job,
  area,
  set,
}: {
  choices: Choices;
  job: PictureJob;
  area: ExportArea;
  set(change: Partial<Choices>): void;
}): ReactElement {
  const { ratio, dpi, format } = choices;
  const { view } = job.pages[0].frame;
  const fullMm = spanOfArea(area).map((span) => span * sheetUnitMm(area));
  const shown = (value: number): string => (Number.isFinite(value) ? String(Number(value.toFixed(2))) : '');
  /** An invalid value is ignored, since the user may not have finished typing it. */
  const given = (
    text: string,
    change: (value: number) => Partial<Choices>,
    parse = (typed: string): number => evaluate(typed),
  ): void => {
    const value = unlessRefused(() => parse(text)) ?? 0;
    if (value > 0) set(change(value));
  };
  const inMm = (text: string): number => evaluate(text, 'mm');
  return (
    <>
      {['Width', 'Height'].map((side, k) => (
        <SizeField
          key={side}
          label={`${side} (mm)`}
          text={shown(fullMm[k] * ratio)}
          change={(text) => given(text, (mm) => ({ ratio: mm / fullMm[k] }), inMm)}
        />
      ))}
      {!isVector(format) &&
        ['Width', 'Height'].map((side, k) => (
          <SizeField
            key={side}
            label={`${side} (px)`}
            text={shown(k ? view.heightPx : view.widthPx)}
            change={(text) => given(text, (px) => ({ dpi: (px * MM_PER_INCH) / (fullMm[k] * ratio) }))}
          />
        ))}
      <SizeField
        label={area.sheet ? 'Scale of the sheet' : 'Scale (paper:model)'}
        text={scaleText(ratio)}
        change={(text) => given(text, (value) => ({ ratio: value }), parseScale)}
      />
      {!isVector(format) && (
        <SizeField
          label="Resolution (dpi)"
          text={shown(dpi)}
          change={(text) => given(text, (value) => ({ dpi: value }))}
        />
      )}
    </>
  );
}

export function ExportDialog({ editor, purpose }: { editor: Editor; purpose: Purpose }): ReactElement {
  const { workspace } = editor;
  const [choices, setChoices] = useState(() => firstChoices(workspace, purpose));
  const set = (change: Partial<Choices>): void => setChoices({ ...choices, ...change });
  const areas = useMemo(() => areasOf(workspace, choices.area), [workspace, choices.area]);
  const job = jobOf(areas, workspace.title, choices);
  const fault = faultOf(job);
  const warnings = fault
    ? []
    : [
        ...outdatedWarnings(workspace.drawing),
        ...areas.flatMap((area) => area.warnings ?? []),
        ...warningsOf(job, namesOf(areas), purpose),
      ];
  const printing = purpose === 'print';
  const [onPaper, setOnPaper] = useState(FIRST_PRINT_CHOICES);
  const print = printing ? planPrint(job, areas, choices.ratio, onPaper) : undefined;
  const { modes } = PICTURE_FORMATS[choices.format];

  function finish(work: () => Promise<void>): void {
    closeDialog();
    work().catch((error) => editor.say(messageOf(error), 'error'));
  }
  function submit(event: FormEvent): void {
    event.preventDefault();
    finish(() => (print?.plan ? printPictures(job, print.plan) : exportPictures(editor, job, namesOf(areas))));
  }
  function chooseArea(area: AreaName | 'drag'): void {
    if (area !== 'drag') set(sizeFor(workspace, area));
    else finish(async () => run(actionOf('exportarea')));
  }

  return (
    <Modal
      title={printing ? 'Print' : 'Export'}
      description={
        areas.length > 1 ? `${areas.length} sheets. The first is shown.` : `${areas[0].name}, without the grid.`
      }
      className="wide export"
    >
      <form onSubmit={submit}>
        <div className="side-by-side">
          <ExportPreview editor={editor} job={job} />
          <div className="fields">
            <List
              label="Area"
              value={choices.area}
              values={[...areaNamesOf(workspace), ...(printing ? [] : (['drag'] as const))]}
              titleOf={(name) => (name === 'drag' ? 'Drag an area…' : AREA_TITLES[name])}
              choose={chooseArea}
            />
            {!printing && (
              <List
                label="Format"
                value={choices.format}
                values={FORMAT_NAMES}
                titleOf={(name) => PICTURE_FORMATS[name].title}
                choose={(format) =>
                  set({ format, mode: PICTURE_FORMATS[format].modes.find((mode) => mode === choices.mode) ?? 'colour' })
                }
              />
            )}
            {modes.length > 1 && (
              <List<ColourMode>
                label="Colours"
                value={choices.mode}
                values={modes}
                titleOf={(mode) => MODE_TITLES[mode]}
                choose={(mode) => set({ mode })}
              />
            )}
            {choices.mode !== 'depth' && (
              <PlotStyleList
                areas={areas}
                sheets={workspace.drawing.sheets}
                value={choices.plotStyle}
                choose={(plotStyle) => set({ plotStyle })}
              />
            )}
            {!printing && (
              <List
                label="Background"
                value={choices.background}
                values={Object.keys(BACKGROUNDS) as Choices['background'][]}
                choose={(background) => set({ background })}
              />
            )}
            {print && (
              <>
                <List
                  label="Paper"
                  value={onPaper.paper}
                  values={PAPER_CHOICES}
                  choose={(paper) => setOnPaper({ ...onPaper, paper })}
                />
                <List
                  label="Placement"
                  value={onPaper.placement}
                  values={Object.keys(PLACEMENT_TITLES) as Placement[]}
                  titleOf={(name) => PLACEMENT_TITLES[name]}
                  choose={(placement) => setOnPaper({ ...onPaper, placement })}
                />
                <p className={`print-summary ${print.warns ? 'fault' : 'quiet'}`} role="status">
                  {print.summary}
                </p>
              </>
            )}
            <Sizes choices={choices} job={job} area={areas[0]} set={set} />
            {(Object.keys(SWITCHES) as (keyof typeof SWITCHES)[])
              .filter(
                (name) =>
                  !(name === 'antialias' && (isVector(choices.format) || choices.mode === '1-bit')) &&
                  !(name === 'plotting' && areas[0].sheet) &&
                  choices.mode !== 'depth',
              )
              .map((name) => (
                <label key={name} className="check whole-row">
                  <input
                    type="checkbox"
                    checked={choices[name]}
                    onChange={(event) => set({ [name]: event.target.checked })}
                  />
                  {SWITCHES[name]}
                </label>
              ))}
          </div>
        </div>
        <div className="cautions" role="alert">
          {warnings.map((warning) => (
            <p key={warning}>
              <TriangleAlert size={14} /> {warning}.
            </p>
          ))}
        </div>
        <footer>
          <p className="fault" role="status">
            {fault}
          </p>
          <button type="button" className="button" onClick={closeDialog}>
            Cancel
          </button>
          {!isVector(choices.format) && areas.length === 1 && (
            <button
              type="button"
              className="button"
              disabled={fault !== undefined}
              onClick={() => finish(() => copyPicture(editor, job))}
            >
              Copy
            </button>
          )}
          <button type="submit" className="button primary" disabled={fault !== undefined || (print && !print.plan)}>
            {printing ? 'Print…' : 'Export…'}
          </button>
        </footer>
      </form>
    </Modal>
  );
}
