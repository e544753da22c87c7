import { resume } from './actions/recovery';
import { Guard, showFault } from './Guard';
import { loadPreferences } from './state/preferences';
import '@fontsource-variable/inter/wght.css';
import './styles/base.css';
import './styles/chrome.css';
import './styles/controls.css';
import './styles/panels.css';
import './styles/dialogs.css';
import './styles/start.css';
import './styles/viewports.css';
import { createRoot } from 'react-dom/client';
import { provideKernel } from '../app/model/solid/kernel-client';
import { App } from './App';
import { actionOf, menus, run } from './actions/actions';
import { open, showNewDrawing, switchTo } from './actions/documents';
import { onKeyDown } from './actions/keyboard';
import { quit } from './actions/quitting';
import { guardFields } from './editor/field-guards';
import { platform } from './platform';
import { askKernelAside } from './state/kernel';
import { useApp } from './state/state';

provideKernel(askKernelAside);
const ignored = await loadPreferences();
const startup = await platform.startup();
const first = showNewDrawing();
if (ignored.length > 0)
  first.say(`These settings could not be read, and have their defaults: ${ignored.join(', ')}`, 'error');
void resume(startup);
createRoot(document.getElementById('root') as HTMLElement).render(
  <Guard>
    <App />
  </Guard>,
);

window.addEventListener('error', ({ error }) => error && showFault(error));
window.addEventListener('unhandledrejection', ({ reason }) => showFault(reason));

window.addEventListener('keydown', onKeyDown);
guardFields();
window.addEventListener('dragover', (event) => event.preventDefault());
window.addEventListener('drop', (event) => {
  event.preventDefault();
  const files = [...(event.dataTransfer?.files ?? [])];
  files.reduce((earlier, file) => earlier.then(() => platform.dropped(file)).then(open), Promise.resolve());
});

platform.setMenus(menus());
platform.listen((event) => {
  if (event.type === 'open') return void open(event.file);
  if (event.type === 'menu') return run(actionOf(event.id));
  useApp.setState({ dialog: undefined });
  void quit(switchTo);
});
