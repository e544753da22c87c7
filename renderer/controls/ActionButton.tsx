import type { LucideIcon } from 'lucide-react';
import type { ReactElement } from 'react';
import { actionOf, hintOf, run } from '../editor/actions';
import { IconButton } from './IconButton';

interface Props {
  readonly id: string;
  readonly icon: LucideIcon;
  readonly pressed?: boolean;
  readonly disabled?: boolean;
  readonly small?: boolean;
  readonly side?: 'right' | 'bottom';
}

export function ActionButton({ id, ...rest }: Props): ReactElement {
  const action = actionOf(id);
  return (
    <IconButton {...rest} label={action.title.replace('…', '')} hint={hintOf(action)} onClick={() => run(action)} />
  );
}
