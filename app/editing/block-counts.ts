/** Counts blocks for a schedule, and keeps the tables that show such a count up to date. */

import { compareNames } from '../base/collections';
import { memoize } from '../base/memoize';
import { matchesWildcards } from '../base/wildcards';
import type { Block, Drawing } from '../model/document/drawing';
import { type EntityId, entitiesIn, PAGE_SIZE, type Page } from '../model/document/entity-table';
import type { Insert } from '../model/entities/insert';
import type { Resources } from '../model/entities/kind';
import type { Entity } from '../model/entities/registry';
import { withRowsGrown } from '../model/entities/table/grid';
import type { Table } from '../model/entities/table/record';
import { withField } from '../model/records/references';
import { findNamed, nameKey } from '../model/records/tables';
import { plainMText } from '../model/text/mtext-codes';
import { escapeMText } from '../model/text/mtext-editing';
import { withSigns } from '../model/text/percent-codes';
import type { Step } from './links';
import { rowsOf } from './schedules';

type Rows = readonly (readonly string[])[];
type Count = NonNullable<Table['count']>;

/** A name that gives a size, as `Door 800` does, is untrue of a scaled insert unless it gives the scale too. */
function titleOf({ block, scale = [1, 1, 1] }: Insert, { unitFactor = 1 }: Block): string {
  const factors = new Set(scale.slice(0, 2).map((each) => Number(Math.abs(each / unitFactor).toPrecision(4))));
  const isScaled = / \d/.test(block) && [...factors].some((factor) => factor !== 1);
  return isScaled ? `${block}, scaled by ${[...factors].join(' and ')}` : block;
}

/** A row for each block and each set of attribute values, with how often it is shown, within other blocks too. */
export function scheduleOf(entities: readonly Entity[], blocks: readonly Block[], pattern: string): string[][] {
  const counts = new Map<string, { insert: Insert; title: string; count: number }>();
  function visit(members: readonly Entity[], times: number, within: readonly Block[]): void {
    for (const insert of members.filter((member) => member.kind === 'insert')) {
      const block = findNamed(blocks, insert.block);
      if (!block || within.includes(block) || insert.invisible) continue;
      const count = times * (insert.grid ? insert.grid.rows * insert.grid.columns : 1);
      const title = titleOf({ ...insert, block: block.name }, block);
      const key = JSON.stringify([title, insert.attributes?.map(({ tag, value }) => [tag, value.text])]);
      if (!block.external && pattern.split(',').some((each) => matchesWildcards(block.name, each.trim())))
        counts.set(key, { insert, title, count: count + (counts.get(key)?.count ?? 0) });
      visit(entitiesIn(block.entities), count, [...within, block]);
    }
  }
  visit(entities, 1, []);
  const tags = [
    ...new Set([...counts.values()].flatMap(({ insert }) => insert.attributes?.map(({ tag }) => tag) ?? [])),
  ];
  const textOf = ({ attributes }: Insert, tag: string): string => {
    const value = attributes?.find((each) => each.tag === tag)?.value;
    return value?.kind === 'mtext' ? plainMText(value.text) : withSigns(value?.text ?? '');
  };
  const rows = [...counts.values()].map(({ insert, title, count }) => [
    ...tags.map((tag) => textOf(insert, tag)),
    title,
    String(count),
  ]);
  return [[...tags, 'Block', 'Count'], ...rows.sort((a, b) => compareNames(a.join(' '), b.join(' ')))];
}

export function scheduleOfModel(
  { entities, blocks }: Drawing,
  { pattern, hiddenLayers }: Omit<Count, 'rows'>,
): string[][] {
  const hidden = new Set(hiddenLayers.map(nameKey));
  const inserts = entitiesIn(entities).filter(({ kind, layer }) => kind === 'insert' && !hidden.has(nameKey(layer)));
  return scheduleOf(inserts, blocks, pattern);
}

const areSame = (a: Rows, b: Rows): boolean => JSON.stringify(a) === JSON.stringify(b);

/** The rows under the title and the headings are written afresh. Where the user has written in them, the table is only marked. */
function recounted(table: Table, count: Count, rows: Rows, resources: Resources): Table {
  if (areSame(rows, count.rows)) return withField(table, 'detached', undefined);
  const [headings, ...body] = rows;
  const [oldHeadings, ...oldBody] = count.rows;
  const first = table.cells.length - oldBody.length;
  const isMerged = table.cells.some((line, row) => line.some(({ span }) => span && row + span.rows > first));
  const isAsCounted = first >= 0 && !isMerged && areSame(rowsOf(table).slice(first), oldBody);
  if (!isAsCounted || body.length === 0 || !areSame([headings], [oldHeadings]))
    return withField(table, 'detached', true);
  const patternFor = (row: number): number => Math.min(first + row, table.cells.length - 1);
  const cells = body.map((texts, row) =>
    table.cells[patternFor(row)].map((cell, column) => ({ ...cell, text: escapeMText(texts[column]) })),
  );
  return withRowsGrown(
    {
      ...withField(table, 'detached', undefined),
      cells: [...table.cells.slice(0, first), ...cells],
      rowHeights: [...table.rowHeights.slice(0, first), ...body.map((_, row) => table.rowHeights[patternFor(row)])],
      count: { ...count, rows },
    },
    resources,
  );
}

const countsByPage = memoize<Page, [slot: number, table: Table, count: Count][]>();

const countsOn = (page: Page): [number, Table, Count][] =>
  page.flatMap((entity, slot): [number, Table, Count][] =>
    entity?.kind === 'table' && entity.count ? [[slot, entity, entity.count]] : [],
  );

/** The changes to the schedules of one space, from what a step did to that space and to the model. */
export function scheduleChanges(own: Step, model: Step, drawing: Drawing, resources: Resources): [EntityId, Entity][] {
  const changesInserts = (): boolean =>
    model.changesBlocks || [...model.changed.values()].some((states) => states.some((each) => each?.kind === 'insert'));
  return own.after.flatMap((page, index) =>
    countsByPage(page, () => countsOn(page)).flatMap(([slot, table, count]): [EntityId, Entity][] => {
      if (!own.changed.has(table.handle) && !changesInserts()) return [];
      const next = recounted(table, count, scheduleOfModel(drawing, count), resources);
      return next === table ? [] : [[index * PAGE_SIZE + slot, next]];
    }),
  );
}
