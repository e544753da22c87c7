import { expect, test, vi } from 'vitest';
import { runScript } from '../../../app/commands/registry';
import * as kernel from '../../../app/model/solid/kernel/occt';
import { scripted } from '../../support/session';

test('a kernel that fails changes nothing, and starts again', async () => {
  const { workspace } = await scripted('box 0,0,0 31,32,33\nfilletedge r 2 15,0,33;;');
  const [{ entities }, failing] = [workspace.drawing, kernel.oc];
  vi.spyOn(failing.BRepTools, 'Clean').mockImplementation(() => {
    throw new WebAssembly.RuntimeError('memory access out of bounds');
  });
  const change = () => runScript('featureedit 0,0,0 Fillet Radius 3', workspace, () => {});
  await expect(change()).rejects.toThrow(/kernel failed \(memory access out of bounds\), and will start again/);
  expect(workspace.drawing.entities).toBe(entities);
  await change();
  expect(kernel.oc === failing).toBe(false);
  expect(workspace.entity(0).shape.volume).toBeCloseTo(31 * (32 * 33 - 9 * (1 - Math.PI / 4)));
});
