import { toBase64 } from '../../base/base64';
import { readNamed } from '../../base/file-error';
import { orderBehindAll } from '../../editing/ordering';
import { sharesIn } from '../../editing/scan-regions';
import { withRecord } from '../../editing/tables';
import { turned } from '../../geometry/plane';
import { scaling } from '../../geometry/transforms';
import type { Vec3 } from '../../geometry/vector';
import { distance, scale } from '../../geometry/vector';
import { defineCommand } from '../../interaction/command';
import { notAt } from '../../interaction/refusals';
import type { EntityId } from '../../model/document/entity-table';
import { entriesOfKind } from '../../model/document/entity-table';
import type { Image } from '../../model/entities/image';
import type { Shape } from '../../model/entities/registry';
import { kindOf } from '../../model/entities/registry';
import { freshName, unitMmOf } from '../../model/records/tables';
import { decodeImage } from '../../raster/image/decode';
import { MM_PER_INCH, SCREEN_DPI } from '../../render/paint/render-settings';
import { zoomToObjects } from '../view/zoom';

export const image = defineCommand({
  name: 'imageattach',
  aliases: ['iat', 'image'],
  title: 'Image…',
  summary: 'Embed a PNG or JPEG picture to trace over',
  group: 'Draw',
  drawsOnFaces: true,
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

export const calibrate = defineCommand({
  name: 'calibrate',
  aliases: ['imagescale'],
  title: 'Scale an image to a known length',
  summary: 'Give a scan its true size, from two of its points and the length between them',
  group: 'Draw',
  async run({ ask, workspace }) {
    const under = (at: Vec3): [EntityId, Image] | undefined =>
      entriesOfKind(workspace.entities, 'image').findLast(
        ([id, entity]) =>
          workspace.stateOf(id) === 'free' &&
          sharesIn(entity, at).every((share) => Math.abs(share - 0.5) <= 0.5 + 1e-9),
      );
    const from = await ask.point('First point on the image', {
      refuse: (at) => !under(at) && 'There is no unlocked image there',
    });
    const to = await ask.point('Second point', { from, refuse: notAt(from) });
    const length = await ask.length('True length between them');
    const [id, entity] = under(from) as [EntityId, Image];
    workspace.put([[id, kindOf(entity).transform(entity, scaling(from, length / distance(from, to)))]]);
    zoomToObjects(workspace, [id]);
  },
});
