/**
 * Holds every drawing of the shared corpus to its mask. ezdxf drew two of the masks otherwise than their files ask, so
 * each of those is compared with a copy of the file that asks for what ezdxf drew.
 */

import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const AS_EZDXF_DRAWS = {
  // ezdxf sets vertical text level, and shows txt in a narrower outline font.
  'ezdxf-text_stacked_shx_font': (dxf) =>
    dxf.replace(/^(Stacked\s+70\s+)4/m, (_, start) => `${start}0`).replace(/^txt\b/gm, 'LiberationSans.ttf'),
  // The mask's lines are wrapped at the widths of a stand-in for Arial. Arial itself is narrower, and takes fewer lines.
  'ezdxf-mtext_complex_inline_codes': (dxf) => dxf.replace(/arial/gi, 'LiberationSans'),
};

const shared = (...names) => resolve('../shared', ...names);
const { checkPicture } = await import(pathToFileURL(shared('lib/picture.mjs')));
const { checkAll } = await import(pathToFileURL(shared('lib/product.mjs')));
const scratch = mkdtempSync(join(tmpdir(), 'corpus-'));

const share = await checkAll(JSON.parse(readFileSync(shared('corpus/manifest.json'), 'utf8')), (item) => {
  let file = shared('corpus/drawings', item.file);
  if (item.name in AS_EZDXF_DRAWS) {
    const copy = AS_EZDXF_DRAWS[item.name](readFileSync(file, 'latin1'));
    file = join(scratch, item.file);
    writeFileSync(file, copy, 'latin1');
  }
  return checkPicture(item, file, shared('corpus/masks', `${item.mask ?? item.name}.png`), join(scratch, item.name));
});
process.exitCode = share === 1 ? 0 : 1;
