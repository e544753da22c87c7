/** Gathers the model's products, and has the kernel's thread write them. */

import type { Drawing } from '../../model/document/drawing';
import { modelUnitOf } from '../../model/records/tables';
import { UNIT_MM } from '../../model/records/units';
import { askKernel } from '../../model/solid/kernel-client';
import type { StyleTables } from '../../render/scene/display-list';
import type { Written } from '../written';
import { WRITE_STEP } from './jobs';
import { productsOf } from './products';
import type { StepProtocol } from './protocols';

export async function writeStep(
  drawing: Drawing,
  tables: StyleTables,
  title: string,
  protocol: StepProtocol = '214',
): Promise<Written> {
  const { root, warnings } = productsOf(drawing, tables, title);
  const unit = modelUnitOf(drawing);
  if (unit === 'none') warnings.push('The drawing has no unit, so it was written as millimetres');
  const time = new Date().toISOString().replace(/\.\d+Z/, '+00:00');
  const { chunks, doubtful } = await askKernel(WRITE_STEP, { root, unitMm: UNIT_MM[unit], protocol, time });
  for (const name of doubtful)
    warnings.push(`${name} has another volume when the file is read back, so check its round faces where it is opened`);
  return { chunks, warnings: () => warnings };
}
