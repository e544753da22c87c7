import { Clock, FilePlus, FolderOpen } from 'lucide-react';
import type { ReactElement } from 'react';
import { useEffect, useState } from 'react';
import type { Workspace } from '../../app/interaction/workspace';
import { actionOf, run } from '../actions/actions';
import { open } from '../actions/documents';
import { drawnBy, EXAMPLES, startFrom } from '../actions/examples';
import { Thumbnail } from '../controls/Thumbnail';
import { LeftDrawings } from '../dialogs/RecoveryDialog';
import { TEMPLATES } from '../editor/templates';
import { platform } from '../platform';
import type { ChosenFile } from '../platform/platform';
import { useApp } from '../state/state';

function Example({ title, script }: { title: string; script: string }): ReactElement {
  const [workspace, setWorkspace] = useState<Workspace>();
  useEffect(() => void drawnBy(script).then(setWorkspace), [script]);
  return (
    <button type="button" className="example" onClick={() => startFrom(script, title)}>
      {workspace ? <Thumbnail list={workspace.list} width={180} height={135} /> : <span className="thumbnail" />}
      {title}
    </button>
  );
}

export function StartScreen(): ReactElement {
  const anyLeft = useApp((state) => state.left.length > 0);
  const [recent, setRecent] = useState<ChosenFile[]>([]);
  useEffect(() => void platform.recentFiles().then(setRecent), []);
  return (
    <section className="start" aria-label="Start">
      <div>
        <h1>
          <img src="/icon.svg" alt="" width={34} height={34} /> Casement
        </h1>
        {anyLeft && (
          <>
            <h2>Unsaved when Casement last stopped</h2>
            <LeftDrawings />
          </>
        )}
        <div className="columns">
          <div>
            <h2>New drawing</h2>
            {Object.entries(TEMPLATES).map(([title, script]) => (
              <button key={title} type="button" className="entry" onClick={() => startFrom(script)}>
                <FilePlus size={15} strokeWidth={1.75} />
                {title}
              </button>
            ))}
            <button type="button" className="entry" onClick={() => run(actionOf('newfrom'))}>
              <FilePlus size={15} strokeWidth={1.75} />
              From a drawing of your own…
            </button>
          </div>
          <div>
            <h2>Open</h2>
            <button type="button" className="entry" onClick={() => run(actionOf('open'))}>
              <FolderOpen size={15} strokeWidth={1.75} />A Casement, DXF, DWG, STEP, STL or OBJ file…
            </button>
            {recent.map((file) => (
              <button
                key={file.token}
                type="button"
                className="entry"
                title={`${file.name} in ${file.folder}`}
                onClick={() => open(file)}
              >
                <Clock size={15} strokeWidth={1.75} />
                <span className="clipped">
                  {file.name} <span className="quiet">{file.folder}</span>
                </span>
              </button>
            ))}
          </div>
        </div>
        <h2>Examples</h2>
        <div className="examples">
          {EXAMPLES.map((example) => (
            <Example key={example.title} {...example} />
          ))}
        </div>
      </div>
    </section>
  );
}
