import type { ReactElement } from 'react';
import { messageOf } from '../../app/base/errors';
import { DISPLAY_STYLES, STYLE_TITLES, viewStateOf } from '../../app/model/camera/camera';
import type { ViewName } from '../../app/model/camera/standard-views';
import { STANDARD_VIEWS, titleOf, VIEW_NAMES, viewNameOf } from '../../app/model/camera/standard-views';
import { actionOf, run } from '../actions/actions';
import type { Item } from '../controls/Dropdown';
import { Dropdown } from '../controls/Dropdown';
import type { Editor } from '../editor/editor';
import { useWatched } from '../state/state';

/** The first view of each family has a line above it. */
const FAMILIES: readonly ViewName[] = ['iso', 'cavalier', 'one-point'];

const plainItem = (id: string, divided = false): Item => ({
  key: id,
  label: actionOf(id).title,
  divided,
  choose: () => run(actionOf(id)),
});

/** The menus in a viewport's title. Choosing from one makes the viewport active, so that commands act on it. */
export function ViewMenus({ editor, id }: { editor: Editor; id: number }): ReactElement {
  const { viewports } = editor.workspace;
  const title = useWatched(editor, () => titleOf(viewports.find(id).camera));
  const style = useWatched(editor, () => viewports.find(id).style ?? 'wireframe');
  const cut = useWatched(editor, () => viewports.find(id).sections !== undefined);
  const vanishing = useWatched(editor, () => viewports.find(id).vanishingPoints === true);
  const saved = useWatched(editor, () => editor.workspace.drawing.views);
  const { camera } = viewports.find(id);
  const views: Item[] = [
    ...VIEW_NAMES.map((name) => ({
      key: name,
      label: STANDARD_VIEWS[name].title,
      checked: name === viewNameOf(camera),
      divided: FAMILIES.includes(name),
      choose: () => viewports.showView(id, name),
    })),
    ...(camera.oblique ? [plainItem('vpoblique', true)] : []),
    ...(camera.focalLengthMm ? [plainItem('lens', true), { ...plainItem('vanishing'), checked: vanishing }] : []),
    plainItem('view save', true),
    ...saved.map((view) => ({
      key: `saved ${view.name}`,
      label: view.name,
      choose: () => viewports.setViewState(id, viewStateOf(view)),
    })),
  ];
  const styles: Item[] = [
    ...DISPLAY_STYLES.map((name) => ({
      key: name,
      label: STYLE_TITLES[name],
      checked: name === style,
      choose: () => viewports.setViewState(id, { style: name }),
    })),
    plainItem('sectionplane middle', true),
    plainItem('sectionplane'),
    ...(cut ? [plainItem('sectionplane reverse'), plainItem('sectionplane clear')] : []),
  ];
  const activating = (items: Item[]): Item[] =>
    items.map((item) => ({
      ...item,
      choose() {
        try {
          viewports.raise(id);
          item.choose();
        } catch (error) {
          editor.say(messageOf(error), 'error');
        }
      },
    }));
  return (
    <>
      <Dropdown className="view-name" name="View" items={activating(views)}>
        {title}
      </Dropdown>
      <Dropdown className="view-name style" name="Style" items={activating(styles)}>
        <span className="clipped">{STYLE_TITLES[style] + (cut ? ', cut' : '')}</span>
      </Dropdown>
    </>
  );
}
