import type { LucideIcon } from 'lucide-react';
import { Terminal } from 'lucide-react';
import type { ReactElement } from 'react';
import { actionOf, hintOf, run } from '../actions/actions';
import type { Item } from './Dropdown';
import { IconButton } from './IconButton';
import { ICONS } from './icons';

interface Props {
  readonly id: string;
  readonly icon?: LucideIcon;
  readonly pressed?: boolean;
  readonly disabled?: boolean;
  readonly small?: boolean;
  readonly side?: 'right' | 'bottom';
}

export function ActionButton({ id, icon = ICONS[id] ?? Terminal, ...rest }: Props): ReactElement {
  const action = actionOf(id);
  return (
    <IconButton
      {...rest}
      icon={icon}
      label={action.title.replace('…', '')}
      hint={hintOf(action)}
      onClick={() => run(action)}
    />
  );
}

/** An action as an entry of a menu. */
export function actionItem(id: string, divided = false): Item {
  const action = actionOf(id);
  const Picture = ICONS[id];
  const label = (
    <>
      {Picture ? <Picture size={15} strokeWidth={1.75} /> : <span className="no-icon" />}
      {action.title}
    </>
  );
  return { key: id, label, hint: hintOf(action), divided, choose: () => run(action) };
}
