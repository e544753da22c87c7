/** Units, text styles and dimension styles, by typing. The window has dialogs for them too. */

import * as v from 'valibot';
import { UserError } from '../../base/errors';
import { needNamed, withRecord } from '../../editing/tables';
import type { Command } from '../../interaction/command';
import { notBelowZero } from '../../interaction/refusals';
import type { Workspace } from '../../interaction/workspace';
import { entriesOfKind } from '../../model/document/entity-table';
import { spacesOf } from '../../model/document/spaces';
import {
  currentDimensionStyle,
  currentOverrides,
  dimensionStyleOf,
  redrawn,
} from '../../model/entities/dimension/record';
import type { Entity } from '../../model/entities/registry';
import { textStyleOf } from '../../model/entities/text';
import type { DimensionStyle } from '../../model/records/dimension-style';
import { differences, dimensionStyleSchema } from '../../model/records/dimension-style';
import type { NumberFormat } from '../../model/records/number-format';
import { LENGTH_FORMATS } from '../../model/records/number-format';
import type { TextStyle } from '../../model/records/tables';
import { findNamed, namesOf, textStyleSchema } from '../../model/records/tables';
import type { Unit } from '../../model/records/units';
import { UNITS } from '../../model/records/units';
import { rememberTextHeight } from '../annotate/text';
import { askForEntries } from '../modify/transform';

export const FONTS = ['Arial', 'simplex.shx'];

/**
 * Sets the length format. Feet and inches also select a dimension style that writes them, unless the current one does.
 */
export function setLengthFormat(workspace: Workspace, format: NumberFormat['format']): void {
  const { tables } = workspace;
  const style =
    currentDimensionStyle(tables).format === format
      ? undefined
      : tables.dimensionStyles.find((each) => each.format === format);
  const decimals =
    tables.settings.format === format
      ? tables.settings.decimals
      : format === 'architectural' || format === 'fractional'
        ? 4
        : 2;
  workspace.changeSettings({ format, decimals, ...(style && { currentDimensionStyle: style.name }) });
}

export function saveStyle(workspace: Workspace, style: DimensionStyle): void {
  if (!v.is(dimensionStyleSchema, style)) throw new UserError('That value is out of range');
  const before = workspace.drawing;
  const old = findNamed(before.dimensionStyles, style.name);
  workspace.update((drawing) => ({ ...drawing, dimensionStyles: withRecord(drawing.dimensionStyles, style) }));
  if (!old || Object.keys(differences(old, style)).length === 0) return;
  // The pictures that another program drew of its dimensions would go on showing the old style.
  for (const { key, entities } of spacesOf(before)) {
    const stale = entriesOfKind(entities, 'dimension').filter(
      ([, each]) => redrawn(each) !== each && dimensionStyleOf(each, before).name === old.name,
    );
    workspace.putIn(
      key,
      stale.map(([id, each]) => [id, redrawn(each)]),
    );
  }
}

export function saveTextStyle(workspace: Workspace, style: TextStyle): void {
  if (!v.is(textStyleSchema, style)) throw new UserError('That value is out of range');
  workspace.update((drawing) => ({ ...drawing, textStyles: withRecord(drawing.textStyles, style) }));
}

export const STYLE_COMMANDS: readonly Command[] = [
  {
    name: 'units',
    aliases: ['un'],
    title: 'Units',
    summary: 'Say what one drawing unit is, and how lengths are written. Nothing is rescaled',
    group: 'Format',
    async run({ ask, workspace }) {
      const parse = (text: string): Unit => {
        const unit = UNITS.find((each) => each === text.toLowerCase());
        if (!unit) throw new UserError(`Choose one of ${UNITS.join(', ')}`);
        return unit;
      };
      const { settings } = workspace.tables;
      workspace.changeSettings({
        units: await ask.parsed('Unit', parse, { fallback: settings.units, suggestions: UNITS }),
      });
      const options = ['Decimal', 'Architectural', 'Engineering', 'Fractional'] as const;
      setLengthFormat(
        workspace,
        LENGTH_FORMATS[
          options.indexOf(
            await ask.option('Format', options, { fallback: options[LENGTH_FORMATS.indexOf(settings.format)] }),
          )
        ],
      );
      workspace.changeSettings({
        decimals: await ask.integer('Decimals, or halvings of an inch', [0, 8], {
          fallback: workspace.tables.settings.decimals,
        }),
      });
    },
  },
  {
    name: 'style',
    aliases: ['st'],
    title: 'Text style',
    summary: 'Define a text style, and make it current',
    group: 'Format',
    variants: [],
    async run({ ask, workspace }) {
      const { textStyles, settings } = workspace.tables;
      const name = await ask.text('Style', { fallback: settings.currentTextStyle, suggestions: namesOf(textStyles) });
      const old = textStyleOf(name, workspace.tables);
      const font = await ask.text('Font', { fallback: old.font, suggestions: FONTS });
      const height = await ask.length('Height, or 0 to keep it', { fallback: 0, refuse: notBelowZero });
      const widthFactor = await ask.number('Width factor', { fallback: old.widthFactor });
      saveTextStyle(workspace, {
        ...old,
        name,
        font,
        widthFactor,
        obliqueDegrees: await ask.angle('Slant', { fallback: old.obliqueDegrees }),
      });
      workspace.changeSettings({ currentTextStyle: needNamed(workspace.tables.textStyles, name, 'text style').name });
      if (height > 0) rememberTextHeight(workspace, height);
    },
  },
  {
    name: 'dimstyle',
    aliases: ['dst'],
    title: 'Dimension style',
    summary: 'Make a dimension style current, save the DIM settings as one, or apply them to dimensions',
    group: 'Format',
    variants: [],
    async run(context) {
      const { ask, workspace } = context;
      const { dimensionStyles, settings } = workspace.tables;
      const way = await ask.option('Dimension style', ['Restore', 'Save', 'Apply'], { fallback: 'Restore' });
      if (way === 'Apply') {
        const entries = (await askForEntries(context)).filter(([, entity]) => entity.kind === 'dimension');
        return workspace.put(
          entries.map(([id, entity]) => [
            id,
            {
              ...entity,
              style: settings.currentDimensionStyle,
              overrides: currentOverrides(workspace.tables),
            } as Entity,
          ]),
        );
      }
      const known = (name: string): string =>
        way === 'Save'
          ? (findNamed(dimensionStyles, name)?.name ?? name)
          : needNamed(dimensionStyles, name, 'dimension style').name;
      const name = await ask.parsed('Name', known, {
        fallback: settings.currentDimensionStyle,
        suggestions: namesOf(dimensionStyles),
      });
      if (way === 'Save') saveStyle(workspace, { ...currentDimensionStyle(workspace.drawing), name });
      workspace.changeSettings({ currentDimensionStyle: name, dimensionOverrides: undefined });
    },
  },
];
