import { Tooltip } from 'radix-ui';
import { Fragment, type ReactElement } from 'react';
import { CommandLine } from './chrome/CommandLine';
import { DrawingTabs } from './chrome/DrawingTabs';
import { PointerMenu } from './chrome/PointerMenu';
import { SheetTabs } from './chrome/SheetTabs';
import { StartScreen } from './chrome/StartScreen';
import { StatusBar } from './chrome/StatusBar';
import { Tools } from './chrome/Tools';
import { TopBar } from './chrome/TopBar';
import { Dialogs, Progress } from './dialogs/Dialogs';
import { Blocks } from './panels/Blocks';
import { Features } from './panels/Features';
import { Layers } from './panels/Layers';
import { Properties } from './panels/Properties';
import { References } from './panels/References';
import { Pipeline } from './pipeline/Pipeline';
import { useApp } from './state/state';
import { Page } from './viewports/Page';

export function App(): ReactElement {
  const editor = useApp((state) => state.editor);
  const start = useApp((state) => state.start);
  return (
    <Tooltip.Provider delayDuration={400}>
      {editor && (
        <Fragment key={editor.id}>
          <TopBar editor={editor} />
          <Tools editor={editor} />
          <DrawingTabs />
          <Page editor={editor} />
          {start && <StartScreen />}
          <SheetTabs editor={editor} />
          <CommandLine editor={editor} />
          <aside className="panels">
            <Properties editor={editor} />
            <Features editor={editor} />
            <Layers editor={editor} />
            <Blocks editor={editor} />
            <References editor={editor} />
            <Pipeline editor={editor} />
          </aside>
          <StatusBar editor={editor} />
          <Dialogs editor={editor} />
          <PointerMenu editor={editor} />
        </Fragment>
      )}
      <Progress />
    </Tooltip.Provider>
  );
}
