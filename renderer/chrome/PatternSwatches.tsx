import { memo, type ReactElement } from 'react';
import { cosSin } from '../../app/geometry/angle';
import { rectangleIn } from '../../app/geometry/loops';
import { WORLD_PLANE } from '../../app/geometry/plane';
import { ORIGIN } from '../../app/geometry/vector';
import type { Workspace } from '../../app/interaction/workspace';
import type { Entity } from '../../app/model/entities/registry';
import { AUTOMATIC } from '../../app/model/records/colour';
import { recordOfCurve } from '../../app/model/records/curve-record';
import { describePattern, placedPattern, USER } from '../../app/model/records/patterns';
import { nameKey } from '../../app/model/records/tables';
import { Thumbnail } from '../controls/Thumbnail';
import type { Editor } from '../editor/editor';

const SIDE = 100;
/** A swatch shows about this many of a pattern's most widely spaced lines. */
const REPEATS = 5;

/** The pattern in a square, at whatever scale shows what it is. */
function swatchOf(name: string, { tables }: Workspace): Entity[] {
  const own = name === 'User' ? USER : name;
  const spacings = placedPattern(own, 1, 0, ORIGIN, tables)?.lines.map(({ angleDegrees, offset }) =>
    Math.abs(offset[1] * cosSin(angleDegrees)[0] - offset[0] * cosSin(angleDegrees)[1]),
  );
  const pattern = spacings && placedPattern(own, SIDE / REPEATS / (Math.max(...spacings) || 1), 0, ORIGIN, tables);
  return [
    {
      kind: 'hatch',
      layer: '',
      colour: AUTOMATIC,
      pattern,
      loops: [rectangleIn(WORLD_PLANE, 0, 0, SIDE, 0.7 * SIDE).map((side) => recordOfCurve(side))],
    },
  ];
}

const PatternPicture = memo(function PatternPicture({
  editor: { workspace },
  name,
}: {
  editor: Editor;
  name: string;
}): ReactElement {
  return <Thumbnail list={workspace.listOf(swatchOf(name, workspace))} width={72} height={52} />;
});

/** The patterns that a prompt offers, as pictures. What is being typed narrows them. */
export function PatternSwatches({
  editor,
  names,
  typed,
}: {
  editor: Editor;
  names: readonly string[];
  typed: string;
}): ReactElement {
  return (
    <div className="menu swatches">
      {names
        .filter((name) => nameKey(name).includes(nameKey(typed)))
        .map((name) => (
          <button
            key={name}
            type="button"
            className="example"
            title={name === 'User' ? 'Lines at a spacing of your own' : describePattern(name, editor.workspace.tables)}
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => editor.cursor.enter(name)}
          >
            <PatternPicture editor={editor} name={name} />
            <span className="clipped">{name}</span>
          </button>
        ))}
    </div>
  );
}
