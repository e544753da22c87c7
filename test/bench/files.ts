/** Whole processes, from a DXF file: reading it beside dxf-parser, and plotting it beside LibreCAD, and drawing it as it grows. */

import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { openDrawing } from '../../app/formats/open';
import { nextId } from '../../app/model/document/entity-table';
import { sourceOf } from '../../main/files';
import { scatteredFile } from './scatter';
import { demand, inTurns, isWanted, ratiosOf, show, spreadOf } from './timing';

const ROUNDS = 5;
const PEER =
  "new (require('dxf-parser'))().parseSync(require('fs').readFileSync(process.argv[1], 'utf8')).entities.length";

/** GNU time gives the peak of the whole process, threads and all. */
function measured(...command) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync('/usr/bin/time', ['-f', '%M', ...command], {
    encoding: 'utf8',
    env: { ...process.env, QT_QPA_PLATFORM: 'offscreen' },
  });
  demand(status === 0, `${command.join(' ')} failed: ${stderr}`);
  return { ms: performance.now() - start, mb: Number(stderr.trim().split('\n').at(-1)) / 1000, stdout };
}

async function compared(first, second, rounds = ROUNDS) {
  const sides = await inTurns(rounds, [first, second], (command) => measured(...command));
  const [times, memory] = ['ms', 'mb'].map((key) => sides.map((runs) => runs.map((run) => run[key])));
  const row = {
    'first ms': spreadOf(times[0]),
    'second ms': spreadOf(times[1]),
    ratio: spreadOf(ratiosOf(...times)),
    'first MB': spreadOf(memory[0]),
    'second MB': spreadOf(memory[1]),
  };
  return { row, outputs: sides.map(([{ stdout }]) => stdout) };
}

/** Each side fits the drawing to one upright A4 page, in vectors. LibreCAD's is written beside the DXF. */
async function toPdf(path) {
  const [theirs, ours] = [path.replace(/dxf$/, 'pdf'), `${path}.pdf`];
  for (const pdf of [theirs, ours]) rmSync(pdf, { force: true });
  const { row } = await compared(
    ['librecad', 'dxf2pdf', '--fit', path],
    [process.execPath, 'dist/casement.cjs', 'render', path, '--paper', 'A4', '-o', ours],
    3,
  );
  for (const pdf of [theirs, ours]) {
    const grey = spawnSync('pdftoppm', ['-gray', '-r', '30', pdf]).stdout ?? [];
    const inked = grey.filter((byte) => byte < 250).length / grey.length;
    demand(inked > 0.3, `${pdf} does not show the drawing, or pdftoppm is missing.`);
  }
  return row;
}

async function main() {
  if (process.argv[2] === 'read')
    return console.log(nextId((await openDrawing(await sourceOf(process.argv[3]))).drawing.entities));
  const rows = {};
  if (isWanted('reading')) {
    const path = await scatteredFile(2e5);
    const { row, outputs } = await compared(
      [process.execPath, '-p', PEER, path],
      [process.execPath, process.argv[1], 'read', path],
    );
    demand(outputs[0] === outputs[1], 'The two readers found different numbers of entities.');
    rows['Reading 200,000: dxf-parser, Casement'] = row;
  }
  if (isWanted('pdf') && spawnSync('which', ['librecad']).status !== 0)
    console.log('LibreCAD is not installed, so it is left out.');
  else if (isWanted('pdf')) rows['200,000 to a PDF: LibreCAD, Casement'] = await toPdf(await scatteredFile(2e5));
  if (isWanted('png')) {
    const render = (path) => [process.execPath, 'dist/casement.cjs', 'render', path, '-o', `${path}.png`];
    rows['To a PNG: 1,000,000, 100,000'] = (
      await compared(render(await scatteredFile(1e6)), render(await scatteredFile(1e5)))
    ).row;
  }
  show('Whole processes', rows);
}

main();
