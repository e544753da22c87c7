import type { LucideIcon } from 'lucide-react';
import { Tooltip } from 'radix-ui';
import type { ReactElement } from 'react';

interface Props {
  readonly icon: LucideIcon;
  readonly label: string;
  /** The alias or shortcut. */
  readonly hint?: string;
  readonly pressed?: boolean;
  readonly disabled?: boolean;
  readonly small?: boolean;
  readonly side?: 'right' | 'bottom';
  onClick(): void;
}

export function IconButton({
  icon: Icon,
  label,
  hint,
  pressed,
  disabled,
  small,
  side = 'bottom',
  onClick,
}: Props): ReactElement {
  return (
    <Tooltip.Root disableHoverableContent>
      <Tooltip.Trigger asChild>
        <button
          type="button"
          className={small ? 'icon-button small' : 'icon-button'}
          aria-label={label}
          aria-pressed={pressed}
          disabled={disabled}
          onClick={onClick}
          // A click leaves the keyboard with the command line.
          onMouseDown={(event) => event.preventDefault()}
        >
          <Icon size={small ? 14 : 17} strokeWidth={1.75} />
        </button>
      </Tooltip.Trigger>
      <Tooltip.Portal>
        <Tooltip.Content className="tooltip" side={side} sideOffset={6} collisionPadding={6}>
          {label}
          {hint && <kbd>{hint}</kbd>}
        </Tooltip.Content>
      </Tooltip.Portal>
    </Tooltip.Root>
  );
}
