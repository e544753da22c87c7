import '@fontsource-variable/inter/wght.css';
import './styles/base.css';
import './styles/chrome.css';
import './styles/controls.css';
import './styles/viewports.css';
import { createRoot } from 'react-dom/client';
import { App } from './App';
import { actionOf, menus, run } from './editor/actions';
import { open, showNewDrawing } from './editor/documents';
import { onKeyDown } from './editor/keyboard';
import { useApp } from './editor/state';
import { platform } from './platform';

showNewDrawing();
createRoot(document.getElementById('root') as HTMLElement).render(<App />);

window.addEventListener('keydown', onKeyDown);
window.addEventListener('dragover', (event) => event.preventDefault());
window.addEventListener('drop', (event) => {
  event.preventDefault();
  const file = event.dataTransfer?.files[0];
  if (file) platform.dropped(file).then(open);
});

platform.setMenus(menus());
platform.listen((event) => {
  if (event.type === 'open') return void open(event.file);
  if (event.type === 'close') useApp.setState({ dialog: undefined });
  run(actionOf(event.type === 'menu' ? event.id : 'quit'));
});
platform.startupFile().then((file) => file && open(file));
