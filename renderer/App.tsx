import { Tooltip } from 'radix-ui';
import { Fragment, type ReactElement } from 'react';
import { CommandLine } from './chrome/CommandLine';
import { Layers } from './chrome/Layers';
import { StatusBar } from './chrome/StatusBar';
import { Tools } from './chrome/Tools';
import { TopBar } from './chrome/TopBar';
import { Dialogs, Progress } from './dialogs/Dialogs';
import { useApp } from './editor/state';
import { Page } from './viewports/Page';

export function App(): ReactElement {
  const editor = useApp((state) => state.editor);
  return (
    <Tooltip.Provider delayDuration={400}>
      {editor && (
        <Fragment key={editor.id}>
          <TopBar editor={editor} />
          <Tools editor={editor} />
          <Page editor={editor} />
          <CommandLine editor={editor} />
          <aside className="panels">
            <Layers editor={editor} />
          </aside>
          <StatusBar editor={editor} />
          <Dialogs editor={editor} />
        </Fragment>
      )}
      <Progress />
    </Tooltip.Provider>
  );
}
