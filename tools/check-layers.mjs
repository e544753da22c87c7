/**
 * Holds the source to its layers: a folder imports only from itself and from those before it in its list. Type imports
 * count, and so does a file that lies in no layer. With a folder as its argument, it checks that one's sources.
 */
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';

// biome-ignore format: a layer of the architecture page a line
const LAYERS = {
  app: [
    'base', 'geometry', 'clip', 'raster',
    'model/records', 'model/camera', 'model/text', 'model/solid', 'model/entities', 'model/document',
    'render/scene', 'render/visibility', 'render/paint', 'render/picking', 'render/frame',
    'editing', 'plot', 'formats', 'interaction', 'commands',
  ],
  renderer: [
    'platform', 'workers', 'engine', 'editor', 'state', 'actions',
    'controls', 'viewports', 'panels', 'pipeline', 'dialogs', 'chrome', '.',
  ],
};

const IMPORTED = /(?:\bfrom|\bimport)\s*\(?\s*['"](\.[^'"]*)['"]/g;

function* faultsIn(project, root, layers) {
  const rankOf = (path) =>
    layers.findIndex((layer) => `${path}/`.startsWith(`${layer}/`) || (layer === '.' && !path.includes('/')));
  const files = readdirSync(join(project, root), { recursive: true }).map((file) => file.replaceAll('\\', '/'));
  for (const file of files.filter((name) => /\.tsx?$/.test(name))) {
    const rank = rankOf(file);
    if (rank < 0) yield `${root}/${file} lies in no layer`;
    for (const [, specifier] of readFileSync(join(project, root, file), 'utf8').matchAll(IMPORTED)) {
      const above = rankOf(posix.join(posix.dirname(file), specifier));
      if (rank >= 0 && above > rank)
        yield `${root}/${file} imports ${specifier}, but ${layers[above]} comes after ${layers[rank]}`;
    }
  }
}

const faults = Object.entries(LAYERS).flatMap(([root, layers]) => [...faultsIn(process.argv[2] ?? '.', root, layers)]);
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
