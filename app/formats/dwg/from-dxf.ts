/** Reads Casement's DXF into an acad-ts document. Its DXF reader misses many groups, which are then set from the records. */

import * as acad from '@node-projects/acad-ts';
import { handleIn } from '../../model/records/foreign';
import { DxfRecord } from '../dxf/read/record';
import { Strings } from '../dxf/read/strings';
import { TextTags } from '../dxf/read/text-tags';
import { mend } from './mending';
import './writer-patches';

function recordsIn(dxf: Uint8Array): DxfRecord[] {
  const records: DxfRecord[] = [];
  const tags = new TextTags(new Strings(false), (code, value, position) => {
    if (code === 0) records.push(new DxfRecord(String(value), 'line', position));
    else records.at(-1)?.add(code, value, position);
  });
  tags.push(dxf);
  tags.finish();
  return records;
}

export function documentOf(dxf: Uint8Array): acad.CadDocument {
  const document = acad.DxfReader.readFromStream(dxf);
  const attributes = new Map<number, acad.CadObject>();
  for (const { entities } of document.blockRecords ?? [])
    for (const entity of entities)
      if (entity instanceof acad.Insert) for (const each of entity.attributes) attributes.set(each.handle, each);
  for (const record of recordsIn(dxf)) {
    const handle = handleIn(record.handle(record.type === 'DIMSTYLE' ? 105 : 5));
    const object = record.type !== 'SECTION' && (attributes.get(handle) ?? document.getCadObject(handle));
    if (object) mend(object, record, document);
  }
  return document;
}
