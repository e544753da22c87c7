import { readNamed } from '../../base/file-error';
import { orderBehindAll } from '../../editing/ordering';
import { withRecord } from '../../editing/tables';
import { turned } from '../../geometry/plane';
import { scale } from '../../geometry/vector';
import { defineCommand } from '../../interaction/command';
import type { Shape } from '../../model/entities/registry';
import { freshName, unitMmOf } from '../../model/records/tables';
import { decodeImage, toBase64 } from '../../raster/image/decode';
import { MM_PER_INCH, SCREEN_DPI } from '../../render/paint/render-settings';

export const image = defineCommand({
  name: 'imageattach',
  aliases: ['iat', 'image'],
  title: 'Image…',
  summary: 'Embed a PNG or JPEG picture to trace over',
  group: 'Draw',
  async run({ ask, add, workspace, chooseFile }) {
    const { name, bytes } = await chooseFile('image');
    const { width, height } = readNamed(name, () => decodeImage(bytes));
    const base64 = toBase64(bytes);
    const { images } = workspace.tables;
    const file = images.find((other) => other.base64 === base64) ?? { name: freshName(images, name), base64 };
    workspace.update((drawing) => ({ ...drawing, images: withRecord(images, file) }));
    const origin = await ask.point('Lower left corner');
    const order = orderBehindAll(workspace.entities);
    function make(size: number, degrees = 0): Shape[] {
      const { x, y } = turned(workspace.workPlane, degrees);
      return [
        { kind: 'image', file: file.name, origin, x: scale(x, size), y: scale(y, (size * height) / width), order },
      ];
    }
    const fallback = (width * MM_PER_INCH) / SCREEN_DPI / unitMmOf(workspace.tables);
    const size = await ask.length('Width', { from: origin, fallback, preview: make });
    add(
      ...make(
        size,
        await ask.angle('Rotation', { from: origin, fallback: 0, preview: (degrees) => make(size, degrees) }),
      ),
    );
  },
});
