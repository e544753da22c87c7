import { Check, ChevronDown } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';

export interface Item {
  readonly key: string;
  readonly label: ReactNode;
  readonly hint?: string;
  readonly checked?: boolean;
  choose(): void;
}

export function focusCommandLine(event?: Event): void {
  event?.preventDefault();
  document.getElementById('command-input')?.focus();
}

export function MenuItems({ items }: { items: readonly Item[] }): ReactElement {
  return (
    <DropdownMenu.Portal>
      <DropdownMenu.Content
        className="menu"
        align="start"
        sideOffset={4}
        collisionPadding={8}
        onCloseAutoFocus={focusCommandLine}
      >
        {items.map(({ key, label, hint, checked, choose }) => (
          <DropdownMenu.Item key={key} className="menu-item" onSelect={choose}>
            <Check size={13} visibility={checked ? 'visible' : 'hidden'} />
            <span className="menu-label">{label}</span>
            {hint && <kbd>{hint}</kbd>}
          </DropdownMenu.Item>
        ))}
      </DropdownMenu.Content>
    </DropdownMenu.Portal>
  );
}

interface Props {
  readonly name: string;
  readonly className?: string;
  readonly items: readonly Item[];
  readonly children: ReactNode;
}

export function Dropdown({ name, className = 'button', items, children }: Props): ReactElement {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger className={className} aria-label={name} title={name}>
        {children}
        <ChevronDown size={12} className="chevron" />
      </DropdownMenu.Trigger>
      <MenuItems items={items} />
    </DropdownMenu.Root>
  );
}
