/** One labelled value in a panel or dialog. Typed text is applied by Enter or by leaving the field, and only if it changed. */

import type { ReactElement, KeyboardEvent as ReactKeyboardEvent } from 'react';
import { useId, useState } from 'react';
import { flushSync } from 'react-dom';
import { propertyText, withPropertyText } from '../../app/interaction/input/property-text';
import type { Workspace } from '../../app/interaction/workspace';
import type { Property, PropertyType } from '../../app/model/records/property';
import { readoutSettingsOf } from '../../app/model/records/tables';
import { focusCommandLine } from '../actions/keyboard';
import type { Editor } from '../editor/editor';

interface Props {
  readonly label: string;
  readonly type: PropertyType;
  /** The text is undefined if the selected objects differ. A flag's text is `true` or `false`. */
  readonly text: string | undefined;
  readonly choices?: readonly string[];
  /** Applies a new value, and resolves to the reason if it is refused. A field without this is read-only. */
  apply?(text: string): Promise<string | undefined> | undefined;
}

function Typed({ id, text, type, apply }: Omit<Props, 'label'> & { id: string }): ReactElement {
  const [draft, setDraft] = useState<string>();
  const [fault, setFault] = useState<string>();
  async function commit(): Promise<boolean> {
    const refusal = draft === undefined || draft === text ? undefined : await apply?.(draft);
    setFault(refusal);
    if (!refusal) setDraft(undefined);
    return !refusal;
  }
  async function onKeyDown(event: ReactKeyboardEvent): Promise<void> {
    if (event.key === 'Escape') flushSync(() => setDraft(undefined));
    if (event.key !== 'Enter' || event.shiftKey) return;
    event.preventDefault();
    const inPanel = !event.currentTarget.closest('[role=dialog]');
    if ((await commit()) && inPanel) focusCommandLine();
  }
  const value = draft ?? text ?? '';
  const Tag = type === 'text' && text?.includes('\n') ? 'textarea' : 'input';
  return (
    <>
      <Tag
        id={id}
        value={value}
        title={value}
        placeholder={text === undefined ? 'Varies' : ''}
        readOnly={!apply}
        spellCheck={false}
        autoComplete="off"
        aria-invalid={fault !== undefined}
        onChange={(event) => setDraft(event.target.value)}
        onFocus={(event) => event.target.select()}
        onBlur={commit}
        onKeyDown={onKeyDown}
      />
      {fault && (
        <p className="fault" role="alert">
          {fault}
        </p>
      )}
    </>
  );
}

export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export function Field({ label, ...props }: Props): ReactElement {
  const { type, text, choices = [], apply } = props;
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id} className="clipped" title={label}>
        {label}
      </label>
      {type === 'flag' ? (
        <input
          id={id}
          type="checkbox"
          checked={text === 'true'}
          disabled={!apply}
          ref={(box) => void (box && Object.assign(box, { indeterminate: text === undefined }))}
          onChange={(event) => apply?.(String(event.target.checked))}
        />
      ) : type === 'choice' ? (
        <select id={id} value={text ?? ''} onChange={(event) => apply?.(event.target.value)}>
          {!choices.includes(text ?? '') && (
            <option value={text ?? ''} disabled>
              {text ?? 'Varies'}
            </option>
          )}
          {choices.map((each) => (
            <option key={each} value={each}>
              {each.length > 3 ? capitalized(each) : each}
            </option>
          ))}
        </select>
      ) : (
        <Typed key={text} id={id} {...props} />
      )}
    </div>
  );
}

interface RecordProps<T> {
  readonly editor: Editor;
  readonly record: T;
  readonly properties: readonly Property<T>[];
  save(workspace: Workspace, record: T): void;
}

/** The fields of a style, a layer or the drawing's settings. Each change is one step. */
export function RecordFields<T>({ editor, record, properties, save }: RecordProps<T>): ReactElement[] {
  const { tables } = editor.workspace;
  return properties.map((each) => (
    <Field
      key={each.label}
      label={each.label}
      type={each.type}
      choices={each.choices?.(tables)}
      text={propertyText(each.type, each.get(record, tables) ?? '', readoutSettingsOf(tables))}
      apply={(text) =>
        editor.edit(each.label, (workspace) => save(workspace, withPropertyText(record, each, text, tables)))
      }
    />
  ));
}
