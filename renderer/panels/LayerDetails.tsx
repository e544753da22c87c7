import type { ReactElement } from 'react';
import { isolate } from '../../app/commands/format/layer';
import { unusedIn, withLayerRenamed, withoutLayer } from '../../app/editing/tables';
import { changeLayers } from '../../app/interaction/layers';
import type { EntityProperties } from '../../app/interaction/properties';
import { shownIds } from '../../app/interaction/selection';
import type { Workspace } from '../../app/interaction/workspace';
import type { EntityId } from '../../app/model/document/entity-table';
import type { Property } from '../../app/model/records/property';
import { field, property } from '../../app/model/records/property';
import type { Layer } from '../../app/model/records/tables';
import { BASE_LAYER, nameKey } from '../../app/model/records/tables';
import { Field, RecordFields } from '../controls/Field';
import { ColourMenu, LinetypeMenu, LineweightMenu } from '../controls/PropertyMenus';
import type { Editor } from '../editor/editor';

const LAYER_PROPERTIES: readonly Property<Layer>[] = [
  property(
    'Transparency %',
    'number',
    (layer) => 100 * layer.transparency,
    (layer, percent) => ({ ...layer, transparency: percent / 100 }),
  ),
  field('Plots', 'flag', 'plot'),
  field('Frozen', 'flag', 'frozen'),
];

/** Everything about a layer that its row has no room for. */
export function LayerDetails({ editor, layer }: { editor: Editor; layer: Layer }): ReactElement {
  const { name } = layer;
  const change = (fields: Partial<EntityProperties>): void =>
    void editor.edit('Layer', (workspace) => changeLayers(workspace, [layer], fields as Partial<Layer>));
  const onIt = (workspace: Workspace): EntityId[] =>
    shownIds(workspace).filter((id) => nameKey(workspace.entity(id)?.layer ?? '') === nameKey(name));
  function remove(workspace: Workspace): void {
    const used = !unusedIn(workspace.drawing, 'layers').includes(layer);
    workspace.update((drawing) => withoutLayer(drawing, name));
    editor.say(`Deleted layer "${name}"${used ? '. Anything that was on it is now on layer 0' : ''}`);
  }
  return (
    <div className="fields details">
      <Field
        label="Name"
        type="text"
        text={name}
        apply={
          name === BASE_LAYER
            ? undefined
            : (text) =>
                editor.edit('Rename layer', (workspace) =>
                  workspace.update((drawing) => withLayerRenamed(drawing, name, text.trim())),
                )
        }
      />
      <div className="field">
        <span>Colour</span>
        <ColourMenu editor={editor} name="Layer colour" value={layer.colour} choose={(colour) => change({ colour })} />
      </div>
      <div className="field">
        <span>Linetype</span>
        <LinetypeMenu
          editor={editor}
          name="Layer linetype"
          value={layer.linetype}
          choose={(linetype) => change({ linetype })}
        />
      </div>
      <div className="field">
        <span>Lineweight</span>
        <LineweightMenu
          editor={editor}
          name="Layer lineweight"
          value={layer.lineweightMm}
          choose={(lineweightMm) => change({ lineweightMm })}
        />
      </div>
      <RecordFields
        editor={editor}
        record={layer}
        properties={LAYER_PROPERTIES}
        save={(workspace, changed) => changeLayers(workspace, [changed], {})}
      />
      <div className="actions">
        <button
          type="button"
          className="button"
          title="Switch off all other layers"
          onClick={() => editor.edit('Isolate layer', (workspace) => isolate(workspace, [name]))}
        >
          Isolate
        </button>
        <button
          type="button"
          className="button"
          title="Select what is on it"
          onClick={() => editor.workspace.select(onIt(editor.workspace))}
        >
          Select
        </button>
        <button
          type="button"
          className="button"
          title="What is on it goes to layer 0"
          disabled={name === BASE_LAYER}
          onClick={() => editor.edit('Delete layer', remove)}
        >
          Delete
        </button>
      </div>
    </div>
  );
}
