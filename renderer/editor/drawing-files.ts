import type { LinkedDrawing } from '../../app/editing/external-references';
import type { DrawingFiles } from '../../app/interaction/runner';
import { loadLinked } from '../engine/loading';
import { platform } from '../platform';
import type { ChosenFile } from '../platform/platform';

/** The other drawings that one editor's commands reach. A file that the user chose can be reloaded until the tab closes. */
export function drawingFilesOf(host: {
  readonly name: string;
  readonly token: string | undefined;
  offeredDrawing?: ChosenFile;
}): DrawingFiles {
  const chosen = new Map<string, ChosenFile>();
  const read = async ({ name, content }: ChosenFile, path: string): Promise<LinkedDrawing> => ({
    ...(await loadLinked({ name, content, linked: true })),
    path,
  });
  return {
    async choose() {
      const file = host.offeredDrawing ?? (await platform.chooseToOpen('drawing'));
      host.offeredDrawing = undefined;
      if (!file) return undefined;
      const path = (host.token && file.token && (await platform.pathFrom?.(host.token, file.token))) || file.name;
      chosen.set(path, file);
      return read(file, path);
    },
    open(path) {
      const file = chosen.get(path);
      const content = host.token ? `/file/${host.token}` : new Blob();
      return file ? read(file, path) : loadLinked({ name: host.name, content, linked: path });
    },
  };
}
