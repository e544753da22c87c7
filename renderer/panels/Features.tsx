/** The history of the one solid that is selected, as a tree. The chosen feature shows its sizes and what can be done to it. */

import { ChevronDown, ChevronRight, Eye, EyeOff, Trash2, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { useEffect, useMemo, useState } from 'react';
import { messageOf } from '../../app/base/errors';
import { reviseFeature, targetOf } from '../../app/commands/solid/building';
import type { PickedFeature } from '../../app/commands/solid/features';
import { outlineOfFeature, repeatFeature, textOfSize, withSizeText } from '../../app/commands/solid/features';
import { hasProfile, openProfile } from '../../app/commands/solid/profile-edit';
import type { CommandContext } from '../../app/interaction/command';
import type { EntityId } from '../../app/model/document/entity-table';
import type { Solid } from '../../app/model/entities/solid';
import type { FeatureNode } from '../../app/model/solid/feature-tree';
import { featureTreeOf, labelOf } from '../../app/model/solid/feature-tree';
import { isPlain } from '../../app/model/solid/primitives';
import type { PlacedRecipe } from '../../app/model/solid/recipe';
import { Field } from '../controls/Field';
import { IconButton } from '../controls/IconButton';
import type { Editor } from '../editor/editor';
import { useWatched } from '../state/state';
import { Panel } from './Panel';

type Act = (context: CommandContext, picked: PickedFeature) => Promise<void>;

/**
 * Works on a feature as one command, which finds it again once any earlier work has ended. It resolves to the reason if it is
 * refused.
 */
async function actOn(editor: Editor, id: EntityId, key: string, title: string, act: Act): Promise<string | undefined> {
  let refusal: string | undefined;
  async function run(context: CommandContext): Promise<void> {
    try {
      const target = targetOf(context.workspace, id);
      const node = featureTreeOf(target.part).find((each) => each.key === key);
      if (node) await act(context, { target, node });
    } catch (error) {
      refusal = messageOf(error);
      throw error;
    }
  }
  await editor.runner.start({ name: 'feature', title, summary: '', group: 'Solid', keepsSelection: true, run });
  return refusal;
}

interface RowProps {
  readonly editor: Editor;
  readonly id: EntityId;
  readonly node: FeatureNode;
  readonly fault: string | undefined;
  readonly isOpen: boolean;
  /** A plain solid's sizes stand in the Properties panel. */
  readonly isPlainSolid: boolean;
  toggle(): void;
}

function Row({ editor, id, node, fault, isOpen, isPlainSolid, toggle }: RowProps): ReactElement {
  const { tables } = editor.workspace;
  const { key, title, role, suppressed } = node;
  const revise = (label: string, change: (now: FeatureNode) => PlacedRecipe | undefined): Promise<string | undefined> =>
    actOn(editor, id, key, label, async (context, picked) => {
      const changed = change(picked.node);
      if (changed) await reviseFeature(context, picked.target, key, changed);
    });
  const button = (label: string, act: Act): ReactElement => (
    <button
      type="button"
      className="button"
      onMouseDown={(event) => event.preventDefault()}
      onClick={() => actOn(editor, id, key, label, act)}
    >
      {label}
    </button>
  );
  const Chevron = isOpen ? ChevronDown : ChevronRight;
  return (
    <li>
      <div
        className="row"
        data-current={isOpen}
        data-shown={!suppressed}
        style={{ paddingLeft: 7 + 14 * (key.split('/').length - 1) }}
      >
        <button
          type="button"
          className="row-name"
          aria-expanded={isOpen}
          title={fault}
          onMouseDown={(event) => event.preventDefault()}
          onClick={(event) =>
            event.detail < 2 ? toggle() : hasProfile(node) && actOn(editor, id, key, 'Edit profile', openProfile)
          }
        >
          <Chevron size={12} className="quiet" />
          <span className="clipped">{title}</span>
          {fault ? (
            <TriangleAlert size={14} className="broken" aria-label="It no longer works" />
          ) : (
            <span className="quiet">{suppressed ? 'suppressed' : role}</span>
          )}
        </button>
        {node.withSuppressed && (
          <>
            <IconButton
              icon={suppressed ? EyeOff : Eye}
              label={`${suppressed ? 'Restore' : 'Suppress'} ${title}`}
              small
              onClick={() => revise(suppressed ? 'Restore' : 'Suppress', (now) => now.withSuppressed?.(!suppressed))}
            />
            <IconButton
              icon={Trash2}
              label={`Remove ${title}`}
              small
              onClick={() => revise('Remove', (now) => now.removed?.())}
            />
          </>
        )}
      </div>
      {fault && <p className="fault">{fault}</p>}
      {isOpen && (
        <div className="fields details" ref={(details) => details?.scrollIntoView({ block: 'nearest' })}>
          <Field
            label="Name"
            type="text"
            text={title}
            apply={(name) => revise('Rename', (now) => now.renamed(name.trim() || undefined))}
          />
          {node.sizes
            .filter(({ needsKernel }) => needsKernel || !isPlainSolid)
            .map((size) => (
              <Field
                key={size.label}
                label={labelOf(size)}
                type={size.type}
                text={textOfSize(size, tables)}
                choices={size.choices}
                apply={(text) =>
                  revise(labelOf(size), ({ sizes }) =>
                    withSizeText(sizes.find(({ label }) => label === size.label) ?? size, text, tables),
                  )
                }
              />
            ))}
          <div className="actions">
            {hasProfile(node) && button('Edit profile', openProfile)}
            {node.pattern && button('Pattern', (context, picked) => repeatFeature(context, false, picked))}
            {node.pattern && button('Mirror', (context, picked) => repeatFeature(context, true, picked))}
          </div>
        </div>
      )}
    </li>
  );
}

function Tree({ editor, id, solid }: { editor: Editor; id: EntityId; solid: Solid }): ReactElement {
  const nodes = useMemo(() => featureTreeOf(solid), [solid]);
  const [open, setOpen] = useState(nodes.length === 1 ? nodes[0].key : undefined);
  useEffect(() => {
    const node = nodes.length > 1 ? nodes.find(({ key }) => key === open) : undefined;
    editor.workspace.highlight(node ? outlineOfFeature({ target: { id, entity: solid, part: solid }, node }) : []);
    return () => editor.workspace.highlight([]);
  }, [editor, id, solid, nodes, open]);
  return (
    <Panel title="Features">
      <ul>
        {nodes.map((node) => (
          <Row
            key={node.key}
            editor={editor}
            id={id}
            node={node}
            fault={solid.shape?.faults?.[node.key]}
            isOpen={open === node.key}
            isPlainSolid={isPlain(solid.recipe)}
            toggle={() => setOpen(open === node.key ? undefined : node.key)}
          />
        ))}
      </ul>
    </Panel>
  );
}

export function Features({ editor }: { editor: Editor }): ReactElement | null {
  const { workspace } = editor;
  const id = useWatched(editor, () => (workspace.selection.size === 1 ? [...workspace.selection][0] : undefined));
  const entity = useWatched(editor, () => (id === undefined ? undefined : workspace.entity(id)));
  return id !== undefined && entity?.kind === 'solid' ? (
    <Tree key={entity.handle} editor={editor} id={id} solid={entity} />
  ) : null;
}
