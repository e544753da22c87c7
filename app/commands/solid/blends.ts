/** Rounds or bevels edges of a solid. */

import { messageOf, UserError, unlessRefused } from '../../base/errors';
import type { Command, CommandContext } from '../../interaction/command';
import { needFace, traced } from '../../interaction/faces';
import { pickedAt } from '../../interaction/picks';
import type { Click } from '../../interaction/prompt';
import type { Shape } from '../../model/entities/registry';
import type { BodyEdge } from '../../model/solid/body-edges';
import { bodyOfPart } from '../../model/solid/evaluate';
import type { EdgeReference } from '../../model/solid/feature';
import type { NewFeature } from '../../model/solid/history';
import { lengthIn, withFeatures } from '../../model/solid/history';
import type { Target } from './building';
import { builtWithNew, exactTargetOf, putPart } from './building';
import {
  curvesOfEdges,
  edgeReferencesOf,
  edgeUnder,
  outlineOfSurfaces,
  sidesOfEdges,
  surfaceUnder,
  tangentChainOf,
} from './picking';

interface Blend {
  readonly option: 'Radius' | 'Distance';
  readonly noun: string;
  sizeText(): string;
  askForSize(): Promise<void>;
  featureOf(edges: EdgeReference[], inPart: (length: number) => number): NewFeature;
}

/** The edges that have been picked, all of one solid. A chain that is picked again is let go. */
class EdgeSelection {
  target: Target | undefined;
  /** Each chain begins with the edge that was picked. */
  chains: BodyEdge[][] = [];

  constructor(private readonly context: CommandContext) {}

  targetFor(id: Target['id']): Target {
    if (this.target && this.chains.length > 0 && id !== this.target.id)
      throw new UserError('The edges must all be of one solid');
    return id === this.target?.id ? this.target : exactTargetOf(this.context.workspace, id);
  }

  under(click: Click): { target: Target; chain: BodyEdge[] } {
    return pickedAt(this.context.workspace, click, (picked) => {
      const target = this.targetFor(picked.id);
      return { target, chain: tangentChainOf(bodyOfPart(target.part), edgeUnder(target.part, picked)) };
    });
  }

  add(target: Target, chain: BodyEdge[], toggles: boolean): void {
    const others = this.chains.filter((each) => !each.includes(chain[0]));
    this.target = target;
    this.chains = toggles && others.length < this.chains.length ? others : [...others, chain];
  }

  shown(click: Click): Shape[] {
    const hovered = unlessRefused(() => this.under(click));
    const body = (hovered?.target ?? this.target)?.part;
    return body ? traced(curvesOfEdges(bodyOfPart(body), [...this.chains.flat(), ...(hovered?.chain ?? [])])) : [];
  }

  async addLoop(): Promise<void> {
    const { target, surface } = await this.context.ask.face(
      'Face whose edges are meant',
      (picked) => {
        const found = this.targetFor(needFace(picked).id);
        return { target: found, surface: surfaceUnder(found.part, needFace(picked)) };
      },
      { preview: (each) => traced(outlineOfSurfaces(bodyOfPart(each.target.part), (id) => id === each.surface)) },
    );
    const body = bodyOfPart(target.part);
    for (const [edge, sides] of sidesOfEdges(body))
      if (sides.includes(surface)) this.add(target, tangentChainOf(body, edge), false);
  }
}

async function askForEdges(context: CommandContext, blend: Blend): Promise<EdgeSelection> {
  const selection = new EdgeSelection(context);
  for (;;) {
    const picked = selection.chains.length > 0 ? `, ${selection.chains.length} picked` : '';
    const answer = await context.ask.place(`Edge (${blend.sizeText()}${picked})`, {
      options: [blend.option, 'Loop'],
      // An edge is always taken with its chain.
      unlisted: ['Chain', 'Edge'],
      optional: true,
      refuse: (click) => void selection.under(click),
      preview: (click) => selection.shown(click),
    });
    if (answer === undefined) return selection;
    if (answer === blend.option) await blend.askForSize();
    else if (answer === 'Loop') await selection.addLoop();
    else if (typeof answer === 'object') {
      const { target, chain } = selection.under(answer);
      selection.add(target, chain, true);
    }
  }
}

async function blendEdges(context: CommandContext, blend: Blend): Promise<void> {
  const { ask, workspace, interactive, say } = context;
  const { target, chains } = await askForEdges(context, blend);
  if (!target || chains.length === 0) return;
  const edges = edgeReferencesOf(
    target.part,
    chains.map(([first]) => first),
  );
  for (;;) {
    const changed = withFeatures(target.part, [blend.featureOf(edges, (length) => lengthIn(target.part, length))]);
    const part = await builtWithNew(context, target.part, changed).catch((error) => {
      if (!interactive || !(error instanceof UserError) || !/too large/.test(error.message)) throw error;
      say(messageOf(error));
    });
    putPart(workspace, target, part ?? target.part);
    if (
      part &&
      !(await ask.option(`Enter accepts the ${blend.noun} (${blend.sizeText()})`, [blend.option], { optional: true }))
    )
      return;
    await blend.askForSize();
  }
}

function filletEdges(context: CommandContext): Promise<void> {
  const { ask, workspace } = context;
  const { memory } = workspace;
  return blendEdges(context, {
    option: 'Radius',
    noun: 'fillet',
    sizeText: () => `radius ${memory.edgeRadius}`,
    async askForSize() {
      memory.edgeRadius = await ask.length('Radius', { fallback: memory.edgeRadius });
    },
    featureOf: (edges, inPart) => ({ type: 'fillet', edges, radius: inPart(memory.edgeRadius) }),
  });
}

function chamferEdges(context: CommandContext): Promise<void> {
  const { ask, workspace } = context;
  const { memory } = workspace;
  return blendEdges(context, {
    option: 'Distance',
    noun: 'chamfer',
    sizeText: () => memory.edgeChamfer.join(' × '),
    async askForSize() {
      const first = await ask.length('First distance', { fallback: memory.edgeChamfer[0] });
      memory.edgeChamfer = [first, await ask.length('Second distance', { fallback: first })];
    },
    featureOf(edges, inPart) {
      const [distance, otherDistance] = memory.edgeChamfer.map(inPart);
      return { type: 'chamfer', edges, distance, otherDistance };
    },
  });
}

export const BLEND_COMMANDS: readonly Command[] = [
  { name: 'filletedge', title: 'Fillet edges', summary: 'Round edges of a solid', group: 'Solid', run: filletEdges },
  { name: 'chamferedge', title: 'Chamfer edges', summary: 'Bevel edges of a solid', group: 'Solid', run: chamferEdges },
];
