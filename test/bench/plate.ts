/** A plate with 400 holes: opening and drawing it beside a plain box, and its hidden lines beside Open CASCADE's own. */

import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeCasement } from '../../app/formats/casement/write';
import { axesOf } from '../../app/model/camera/camera';
import { exactOf } from '../../app/model/solid/kernel/history';
import { oc } from '../../app/model/solid/kernel/occt';
import { directionTo, pointTo } from '../../app/model/solid/kernel/topology';
import { exactViewOf } from '../../app/render/paint/exact-view';
import { orbit } from '../../app/render/picking/navigation';
import { scripted } from '../support/session';
import { fittedView, flatOf } from '../support/solids';
import './kernel';
import { median, timeOf } from './timing';

const ROUNDS = 7;
const BOX = 'box 0,0,0 420,420,10\n';
const PLATE = `${BOX}hole 5,5,10 p 8 t 20,20;\nfeaturepattern 24,20,5 l 0,0 20,0 20 0,20 20`;

async function main() {
  const folder = mkdtempSync(join(tmpdir(), 'plate-'));
  const started = performance.now();
  const plate = await scripted(PLATE);
  const buildMs = performance.now() - started;
  for (const [name, { workspace }] of Object.entries({ plate, box: await scripted(BOX) }))
    writeFileSync(join(folder, `${name}.casement`), Buffer.concat([...writeCasement(workspace.drawing)]));

  const rows = [];
  for (const style of ['wireframe', 'shaded', 'hidden']) {
    const flags = ['-o', join(folder, 'out.png'), '--view', 'iso', '--style', style, '--size', '1920x1080'];
    const run = (name) =>
      timeOf(() =>
        execFileSync(process.execPath, ['dist/casement.cjs', 'render', join(folder, `${name}.casement`), ...flags]),
      );
    const pairs = Array.from({ length: ROUNDS }, () => [run('plate'), run('box')]);
    const [ours, theirs] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
    rows.push({
      work: `Open and draw, ${style}`,
      ms: Math.round(ours),
      against: 'a plain box',
      'its ms': Math.round(theirs),
      result: `${(ours / theirs).toFixed(2)} times as long`,
    });
  }
  rmSync(folder, { recursive: true });

  /** The length of what Open CASCADE finds visible. */
  function kernelHiddenLines(camera) {
    const { back, right } = axesOf(camera);
    const algorithm = new oc.HLRBRep_Algo();
    algorithm.Add(exactOf(plate.entities[0].recipe).shape, 0);
    algorithm.Projector(
      new oc.HLRAlgo_Projector(new oc.gp_Ax2(pointTo([0, 0, 0]), directionTo(back), directionTo(right))),
    );
    algorithm.Update();
    algorithm.Hide();
    const found = new oc.HLRBRep_HLRToShape(algorithm);
    return [found.VCompound(), found.OutLineVCompound()].filter((shape) => !shape.IsNull());
  }

  function lengthOf(shape) {
    const properties = new oc.GProp_GProps();
    oc.BRepLib.BuildCurves3d(shape);
    oc.BRepGProp.LinearProperties(shape, properties, false, false);
    return properties.Mass();
  }

  const { list, drawing } = plate.workspace;
  const fitted = fittedView(list, 'iso', {}, 1920, 1080);
  const pairs = Array.from({ length: ROUNDS }, (_, round) => {
    const camera = orbit(fitted.camera, 3 * round + 1, 25);
    let shapes = [];
    const ours = timeOf(() => exactViewOf(list, { camera, style: 'hidden', plotting: false }));
    const theirs = timeOf(() => {
      shapes = kernelHiddenLines(camera);
    });
    const [own, other] = [flatOf(drawing, camera, 'hidden').seen, shapes.map(lengthOf).reduce((a, b) => a + b)];
    if (Math.abs(own / other - 1) > 0.005)
      throw new Error(`The two sides drew different lines: ${own} and ${other} long`);
    return [ours, theirs];
  });
  const [ours, theirs] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
  rows.push({
    work: 'Exact hidden lines',
    ms: Math.round(ours),
    against: 'Open CASCADE',
    'its ms': Math.round(theirs),
    result: `${(theirs / ours).toFixed(1)} times as quick`,
  });

  console.log(`A plate with 400 holes, median of ${ROUNDS}; ${cpus()[0].model}, Node ${process.version}`);
  console.table(rows);
  console.log(`Building it from its history took ${Math.round(buildMs)} ms.`);
}

main();
