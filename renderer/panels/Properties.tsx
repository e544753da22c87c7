import type { ReactElement } from 'react';
import { changeSheet, sheetProperties } from '../../app/commands/sheet/sheets';
import type { Entries } from '../../app/editing/copies';
import { withPropertyText } from '../../app/interaction/input/property-text';
import { changeEntities, propertyRows } from '../../app/interaction/properties';
import type { Workspace } from '../../app/interaction/workspace';
import type { KindName } from '../../app/model/entities/registry';
import { isImperial } from '../../app/model/records/scales';
import { modelUnitOf } from '../../app/model/records/tables';
import { today } from '../../app/render/frame/page';
import { Dropdown } from '../controls/Dropdown';
import { capitalized, Field, RecordFields } from '../controls/Field';
import { CurrentProperties, PROPERTY_KEYS, propertyLabel } from '../controls/PropertyMenus';
import type { Editor } from '../editor/editor';
import { useWatched } from '../state/state';
import { Panel } from './Panel';

const KIND_TITLES: Partial<Record<KindName, string>> = {
  xline: 'Construction line',
  mtext: 'Multi-line text',
  insert: 'Block',
  foreign: 'Object of another program',
};
const kindTitle = (kind: KindName): string => KIND_TITLES[kind] ?? capitalized(kind);

/** Names what is selected. Where that is of several kinds, it narrows the selection to one. */
function Kinds({ workspace, entries }: { workspace: Workspace; entries: Entries }): ReactElement {
  const counts = new Map<KindName, number>();
  for (const [, { kind }] of entries) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  const items = [...counts].map(([kind, total]) => ({
    key: kind,
    label: total > 1 ? `${kindTitle(kind)} (${total})` : kindTitle(kind),
    choose: () => workspace.select(entries.filter(([, entity]) => entity.kind === kind).map(([id]) => id)),
  }));
  if (items.length > 1)
    return (
      <Dropdown name="Keep only one kind selected" className="view-name quiet" items={items}>
        {entries.length} objects
      </Dropdown>
    );
  return <span className="quiet kind">{items[0]?.label ?? (workspace.paper ? 'Sheet' : 'New objects')}</span>;
}

export function Properties({ editor }: { editor: Editor }): ReactElement {
  const { workspace } = editor;
  const selection = useWatched(editor, () => workspace.selection);
  useWatched(editor, () => workspace.store.revision);
  const sheet = useWatched(editor, () => (workspace.selection.size === 0 ? workspace.paper : undefined));
  const { tables } = workspace;
  const entries = workspace.entries(selection);
  const rows = propertyRows(
    entries.map(([, entity]) => entity),
    tables,
  );
  return (
    <Panel title="Properties" aside={<Kinds workspace={workspace} entries={entries} />}>
      <div className="fields">
        {sheet && (
          <RecordFields
            editor={editor}
            record={sheet}
            properties={sheetProperties(
              sheet,
              { title: workspace.title, date: today() },
              workspace.drawing.sheets,
              isImperial(modelUnitOf(tables)),
            )}
            save={(_, next) => changeSheet(workspace, sheet, next)}
          />
        )}
        {!sheet &&
          PROPERTY_KEYS.map((entityProperties) => (
            <div key={entityProperties} className="field">
              <span>{propertyLabel(entityProperties)}</span>
              <CurrentProperties
                editor={editor}
                entityProperties={entityProperties}
                name={propertyLabel(entityProperties)}
              />
            </div>
          ))}
        {rows.map(({ property: each, text }) => (
          <Field
            key={`${entries[0][0]} ${each.type} ${each.label}`}
            label={each.label}
            type={each.type}
            text={text}
            choices={each.choices?.(tables)}
            apply={
              each.set &&
              ((typed) =>
                editor.edit(each.label, () =>
                  changeEntities(workspace, selection, (entity) => withPropertyText(entity, each, typed, tables)),
                ))
            }
          />
        ))}
      </div>
    </Panel>
  );
}
