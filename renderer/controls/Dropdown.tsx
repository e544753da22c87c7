import { Check, ChevronDown } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import { Children, Fragment } from 'react';
import { focusCommandLine } from '../actions/keyboard';

export interface Item {
  readonly key: string;
  readonly label: ReactNode;
  readonly hint?: string;
  readonly checked?: boolean;
  /** A line is drawn above it. */
  readonly divided?: boolean;
  /** The menu stays open, for choosing several. */
  readonly stays?: boolean;
  choose(): void;
}

/** The entries are a component of their own, so that a long list is built only when its menu opens. */
function Entries({ items }: { items: readonly Item[] }): ReactElement[] {
  const checks = items.some(({ checked }) => checked !== undefined);
  return items.map(({ key, label, hint, checked, divided, stays, choose }) => (
    <Fragment key={key}>
      {divided && <DropdownMenu.Separator className="menu-rule" />}
      <DropdownMenu.Item
        className="menu-item"
        onSelect={(event) => {
          if (stays) event.preventDefault();
          choose();
        }}
      >
        {checks && <Check size={13} visibility={checked ? 'visible' : 'hidden'} />}
        <span className="menu-label">{label}</span>
        {hint && <kbd>{hint}</kbd>}
      </DropdownMenu.Item>
    </Fragment>
  ));
}

export function MenuItems({ items, side }: { items: readonly Item[]; side?: 'right' }): ReactElement {
  return (
    <DropdownMenu.Portal>
      <DropdownMenu.Content
        className="menu"
        align="start"
        side={side}
        sideOffset={4}
        collisionPadding={8}
        onCloseAutoFocus={focusCommandLine}
      >
        <Entries items={items} />
      </DropdownMenu.Content>
    </DropdownMenu.Portal>
  );
}

interface Props {
  readonly name: string;
  readonly className?: string;
  readonly items: readonly Item[];
  readonly children?: ReactNode;
}

export function Dropdown({ name, className = 'button', items, children }: Props): ReactElement {
  const shown = Children.toArray(children);
  const named = shown.some((child) => typeof child === 'string' && child.trim() === name);
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger className={className} title={name}>
        {!named && <span className="unseen">{shown.length > 0 ? `${name}:` : name}</span>}
        {children}
        <ChevronDown size={12} className="chevron" />
      </DropdownMenu.Trigger>
      <MenuItems items={items} />
    </DropdownMenu.Root>
  );
}
