import { X } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { messageOf } from '../../app/base/errors';
import { IconButton } from '../controls/IconButton';
import { platform } from '../platform';
import { useApp } from '../state/state';

/** The folders in which the fonts that drawings name are looked for. */
export function FontFolders(): ReactElement | null {
  const [folders, setFolders] = useState<readonly string[]>([]);
  const [fault, setFault] = useState('');
  const { fontFolders } = platform;
  useEffect(() => void platform.fontFolders?.list().then(setFolders), []);
  if (!fontFolders) return null;
  async function change(changed: Promise<string[]>): Promise<void> {
    setFault('');
    await changed.then(setFolders, (error) => setFault(messageOf(error)));
    for (const editor of useApp.getState().editors) editor.lookForFonts();
  }
  return (
    <>
      <h3>Font folders</h3>
      <p className="quiet">
        TrueType and SHX fonts are looked for beside the drawing, here, and among those installed.
      </p>
      {folders.map((folder, i) => (
        <div key={folder} className="font-folder">
          <span title={folder}>{folder}</span>
          <IconButton icon={X} label={`Remove ${folder}`} onClick={() => change(fontFolders.remove(i))} />
        </div>
      ))}
      {fault && <p role="alert">{fault}</p>}
      <button type="button" className="button" onClick={() => change(fontFolders.add())}>
        Add a font folder…
      </button>
    </>
  );
}
