import { Tabs } from 'radix-ui';
import { type ReactElement, useMemo, useState } from 'react';
import { newDimension } from '../../app/commands/annotate/placing';
import { FONTS, saveStyle, saveTextStyle } from '../../app/commands/format/styles';
import { checkNewName } from '../../app/editing/tables';
import type { Vec3 } from '../../app/geometry/vector';
import { ORIGIN, X_AXIS } from '../../app/geometry/vector';
import type { Workspace } from '../../app/interaction/workspace';
import { toPages } from '../../app/model/document/entity-table';
import type { Definition } from '../../app/model/entities/dimension/record';
import { currentDimensionStyle, paperMillimetre } from '../../app/model/entities/dimension/record';
import { STYLE_PAGES } from '../../app/model/entities/dimension/style-properties';
import type { Entity, Shape } from '../../app/model/entities/registry';
import { textStyleOf } from '../../app/model/entities/text';
import type { DimensionStyle } from '../../app/model/records/dimension-style';
import type { Property } from '../../app/model/records/property';
import { choice, field } from '../../app/model/records/property';
import type { Named, TextStyle } from '../../app/model/records/tables';
import { BASE_LAYER, nameKey, namesOf, newLayer } from '../../app/model/records/tables';
import { Compiler } from '../../app/render/scene/compiler';
import { Field, RecordFields } from '../controls/Field';
import { CloseFooter, Modal } from '../controls/Modal';
import { Thumbnail } from '../controls/Thumbnail';
import type { Editor } from '../editor/editor';
import { userFontNames } from '../engine/fonts';
import { useWatched } from '../state/state';

const textProperties = (userFonts: readonly string[]): Property<TextStyle>[] => [
  choice('Font', 'font', [...new Set([...FONTS, ...userFonts])]),
  field('Width factor', 'number', 'widthFactor'),
  field('Slant', 'angle', 'obliqueDegrees'),
  field('Bold', 'flag', 'bold', false),
  field('Italic', 'flag', 'italic', false),
  field('Vertical', 'flag', 'vertical', false),
];

/** A small part with the current dimension style, at the size that the style is meant for. */
function dimensionSample(workspace: Workspace): Shape[] {
  const mm = paperMillimetre(workspace.tables);
  const at = (x: number, y: number): Vec3 => [x * mm, y * mm, 0];
  const corners = [at(0, 0), at(45, 0), at(45, 12), at(30, 25), at(0, 25)];
  const definitions: Definition[] = [
    { type: 'linear', points: corners.slice(0, 2), location: at(22.5, -8), along: X_AXIS },
    { type: 'aligned', points: [corners[0], corners[4]], location: at(-8, 12.5) },
    { type: 'diameter', points: [at(16, 12), at(22, 12)], location: at(32, 31) },
  ];
  return [
    { kind: 'polyline', vertices: corners.map((corner) => ({ at: corner })), closed: true },
    { kind: 'circle', centre: at(16, 12), radius: 6 * mm },
    ...definitions.map((definition) => ({ ...newDimension(workspace, definition), normal: undefined, colour: 141 })),
  ];
}

interface Props<T extends Named> {
  readonly editor: Editor;
  readonly table: readonly T[];
  readonly current: T;
  readonly pages: Readonly<Record<string, readonly Property<T>[]>>;
  readonly sample: readonly Shape[];
  save(workspace: Workspace, style: T): void;
  use(workspace: Workspace, name: string): void;
}

function StyleForm<T extends Named>({ editor, table, current, pages, sample, save, use }: Props<T>): ReactElement {
  const { compiler, tables } = editor.workspace;
  const titles = Object.keys(pages);
  const [page, setPage] = useState(titles[0]);
  const plain = { ...tables, layers: [newLayer(BASE_LAYER)] };
  const arrowBlocks = new Set(
    tables.dimensionStyles.flatMap((style) =>
      [style.arrowBlock, style.secondArrowBlock].map((name = '') => nameKey(name)),
    ),
  );
  const list = new Compiler(compiler.fonts).listOf({
    ...plain,
    blocks: editor.workspace.drawing.blocks.filter(({ name }) => arrowBlocks.has(nameKey(name))),
    entities: toPages(sample.map((shape) => ({ ...shape, layer: BASE_LAYER }) as Entity)),
  });
  function copyAs(name: string): Promise<string | undefined> {
    return editor.edit('New style', (workspace) => {
      checkNewName(table, name, 'style');
      save(workspace, { ...current, name });
      use(workspace, name);
    });
  }
  return (
    <div className="side-by-side">
      <div className="fields sample">
        <Field
          label="Current style"
          type="choice"
          text={current.name}
          choices={namesOf(table)}
          apply={(name) => editor.edit('Current style', (workspace) => use(workspace, name))}
        />
        <Field label="Copy it as" type="text" text="" apply={(name) => copyAs(name.trim())} />
        <Thumbnail list={list} width={280} height={200} />
      </div>
      <Tabs.Root value={page} onValueChange={setPage} className="style-pages">
        {titles.length > 1 && (
          <Tabs.List className="dialog-tabs" aria-label="Settings of the style">
            {titles.map((title) => (
              <Tabs.Trigger key={title} value={title}>
                {title}
              </Tabs.Trigger>
            ))}
          </Tabs.List>
        )}
        <Tabs.Content key={page} value={page} tabIndex={-1} className="fields two-columns">
          <RecordFields editor={editor} record={current} properties={pages[page]} save={save} />
        </Tabs.Content>
      </Tabs.Root>
    </div>
  );
}

export function StylesDialog({ editor }: { editor: Editor }): ReactElement {
  const drawing = useWatched(editor, () => editor.workspace.tables);
  const textStyle = textStyleOf(drawing.settings.currentTextStyle, drawing);
  const textPages = useMemo(() => ({ Text: textProperties(userFontNames(editor.token)) }), [editor]);
  function saveDimensionStyle(workspace: Workspace, style: DimensionStyle): void {
    saveStyle(workspace, style);
    workspace.changeSettings({ dimensionOverrides: undefined });
  }
  return (
    <Modal
      title="Styles"
      description="New objects get the current style. A change shows at once in everything that has that style."
      className="widest"
    >
      <Tabs.Root defaultValue="dimensions">
        <Tabs.List className="dialog-tabs">
          <Tabs.Trigger value="dimensions">Dimensions</Tabs.Trigger>
          <Tabs.Trigger value="text">Text</Tabs.Trigger>
        </Tabs.List>
        <Tabs.Content value="dimensions" tabIndex={-1}>
          <StyleForm
            editor={editor}
            table={drawing.dimensionStyles}
            current={currentDimensionStyle(editor.workspace.drawing)}
            pages={STYLE_PAGES}
            sample={dimensionSample(editor.workspace)}
            save={saveDimensionStyle}
            use={(workspace, name) =>
              workspace.changeSettings({ currentDimensionStyle: name, dimensionOverrides: undefined })
            }
          />
        </Tabs.Content>
        <Tabs.Content value="text" tabIndex={-1}>
          <StyleForm
            editor={editor}
            table={drawing.textStyles}
            current={textStyle}
            pages={textPages}
            save={saveTextStyle}
            sample={[{ kind: 'mtext', text: 'Section A-A\\PØ12 ±0.05', at: ORIGIN, height: 1, style: textStyle.name }]}
            use={(workspace, name) => workspace.changeSettings({ currentTextStyle: name })}
          />
        </Tabs.Content>
      </Tabs.Root>
      <CloseFooter />
    </Modal>
  );
}
