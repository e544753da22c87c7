import { adopted } from '../../editing/copies';
import { openDrawing } from '../../formats/open';
import { scaling } from '../../geometry/transforms';
import { ORIGIN } from '../../geometry/vector';
import { defineCommand } from '../../interaction/command';
import { entriesOf } from '../../model/document/entity-table';
import { unitsOf } from '../../model/records/tables';
import { addCopies } from '../modify/transform';

export const importModel = defineCommand({
  name: 'import',
  aliases: ['imp'],
  title: 'Import STEP, STL or OBJ…',
  summary: 'Add the parts of a STEP file, or the meshes of an STL or OBJ file, to the drawing',
  group: 'File',
  async run({ workspace, chooseFile, say }) {
    const { name, bytes } = await chooseFile('model');
    const { drawing, warnings } = await openDrawing({ name, sizeBytes: bytes.length, chunks: [bytes] });
    const clipping = {
      source: drawing,
      units: drawing.settings.units,
      entries: [...entriesOf(drawing.entities)],
      base: ORIGIN,
    };
    const taken = adopted(clipping, workspace.drawing, unitsOf(workspace.tables));
    workspace.update(() => taken.drawing);
    addCopies(workspace, taken.entries, [scaling(ORIGIN, taken.factor)]);
    workspace.viewports.zoomToExtents(workspace.viewports.active.id);
    for (const warning of warnings) say(`${name}: ${warning}`);
  },
});
