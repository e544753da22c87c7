/** Reads Casement's DXF into an acad-ts document. Its DXF reader misses many groups, which are then set from the records. */

import * as acad from '@node-projects/acad-ts';
import { handleIn } from '../../model/records/foreign';
import { DxfRecord } from '../dxf/read/record';
import { Strings } from '../dxf/read/strings';
import { TextTags } from '../dxf/read/text-tags';
import { mendHeader } from './header';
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
    if (record.type === 'SECTION' && record.name(2) === 'HEADER' && document.header)
      mendHeader(document.header, record);
    const handle = handleIn(record.handle(record.type === 'DIMSTYLE' ? 105 : 5));
    const object = record.type !== 'SECTION' && (attributes.get(handle) ?? document.getCadObject(handle));
    // acad-ts keeps an active viewport of its own in place of the file's.
    const own = record.type === 'VPORT' && !object ? document.vPorts?.tryGetValue(record.name(2)) : undefined;
    if (own) mend(own, record, document);
    if (object) mend(object, record, document);
  }
  return document;
}
