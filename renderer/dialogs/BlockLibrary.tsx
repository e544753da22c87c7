/** Blocks to choose from by their pictures: the supplied ones, and the drawings in a folder. */

import { type ReactElement, useEffect, useMemo, useState } from 'react';
import { groupBy } from '../../app/base/collections';
import { messageOf } from '../../app/base/errors';
import type { LibraryItem } from '../../app/commands/blocks/library-items';
import { entitiesOfItem, LIBRARY } from '../../app/commands/blocks/library-items';
import { findCommand } from '../../app/commands/registry';
import type { Command } from '../../app/interaction/command';
import { newDrawing } from '../../app/model/document/drawing';
import type { Entity } from '../../app/model/entities/registry';
import type { Named } from '../../app/model/records/tables';
import { nameKey } from '../../app/model/records/tables';
import { Compiler } from '../../app/render/scene/compiler';
import type { DisplayList } from '../../app/render/scene/display-list';
import type { LibraryFolder } from '../../main/desktop/bridge';
import { run } from '../actions/actions';
import { CloseFooter, closeDialog, Modal } from '../controls/Modal';
import { Thumbnail } from '../controls/Thumbnail';
import type { Editor } from '../editor/editor';
import { loadLinked } from '../engine/loading';
import { platform } from '../platform';
import type { ChosenFile } from '../platform/platform';

/** Each picture means reading a file, so a large folder has to be narrowed by name. */
const MOST_PICTURED = 48;

function Tile({
  name,
  list,
  fault,
  choose,
}: {
  name: string;
  list?: DisplayList;
  fault?: string;
  choose(): void;
}): ReactElement {
  return (
    <button type="button" className="example" title={fault ?? name} onClick={choose}>
      {list ? (
        <Thumbnail list={list} width={112} height={84} />
      ) : (
        <span className="thumbnail quiet">{fault && 'Cannot be read'}</span>
      )}
      <span className="clipped">{name}</span>
    </button>
  );
}

function start(name: string, answers: readonly string[]): void {
  closeDialog();
  run({ command: findCommand(name) as Command, answers });
}

/** Files are read one at a time. */
let reading: Promise<unknown> = Promise.resolve();

function FileTile({ editor, file }: { editor: Editor; file: ChosenFile }): ReactElement {
  const [shown, show] = useState<{ list?: DisplayList; fault?: string }>({});
  useEffect(() => {
    let isWanted = true;
    async function read(): Promise<void> {
      const { drawing } = await loadLinked({ name: file.name, content: file.content, linked: true });
      show({ list: new Compiler(editor.workspace.compiler.fonts).listOf(drawing) });
    }
    reading = reading.then(() => (isWanted ? read() : undefined)).catch((error) => show({ fault: messageOf(error) }));
    return () => {
      isWanted = false;
    };
  }, [editor, file]);
  function choose(): void {
    editor.offeredDrawing = file;
    start('insertfile', []);
  }
  return <Tile name={file.name} {...shown} choose={choose} />;
}

export function BlockLibrary({ editor }: { editor: Editor }): ReactElement {
  const [folder, setFolder] = useState<LibraryFolder<ChosenFile>>();
  const [[filter, fault], setText] = useState(['', '']);
  const ask = (choosing: boolean): void =>
    void platform.libraryFolder?.(choosing).then(setFolder, (error) => setText([filter, messageOf(error)]));
  useEffect(() => void platform.libraryFolder?.(false).then(setFolder, () => {}), []);
  const supplied = useMemo(() => {
    const [drawing, compiler] = [newDrawing(), new Compiler(editor.workspace.compiler.fonts)];
    const shown = (item: LibraryItem): Entity[] =>
      entitiesOfItem(
        item,
        item.sizes.map(({ mm }) => mm),
      ).filter(({ kind }) => kind !== 'text');
    return LIBRARY.map((item) => ({
      ...item,
      list: compiler.listOfExtras(drawing, shown(item), compiler.listOf(drawing)),
    }));
  }, [editor]);
  const isListed = ({ name }: Named): boolean => nameKey(name).includes(nameKey(filter));
  const files = folder?.files.filter(isListed) ?? [];
  return (
    <Modal
      title="Block library"
      description="A supplied block is made to the size that you give next."
      className="large library"
    >
      <div className="fields inline">
        <input
          aria-label="Find a block"
          placeholder="Find a block"
          value={filter}
          onChange={({ target }) => setText([target.value, ''])}
        />
        {platform.libraryFolder && (
          <button type="button" className="button" onClick={() => ask(true)}>
            Choose a folder…
          </button>
        )}
        <button type="button" className="button" onClick={() => start('insertfile', [])}>
          From a file…
        </button>
      </div>
      {fault && <p role="alert">{fault}</p>}
      <div className="rows">
        {folder && (
          <section>
            <h3>{folder.name}</h3>
            {files.slice(0, MOST_PICTURED).map((file) => (
              <FileTile key={file.token} editor={editor} file={file} />
            ))}
            {files.length === 0 && <p className="quiet">No drawing is there.</p>}
            {files.length > MOST_PICTURED && (
              <p className="quiet">Type part of a name to find among the {files.length - MOST_PICTURED} others.</p>
            )}
          </section>
        )}
        {[...groupBy(supplied.filter(isListed), ({ group }) => group)].map(([group, items]) => (
          <section key={group}>
            <h3>{group}</h3>
            {items.map(({ name, list }) => (
              <Tile key={name} name={name} list={list} choose={() => start('library', [name])} />
            ))}
          </section>
        ))}
      </div>
      <CloseFooter />
    </Modal>
  );
}
