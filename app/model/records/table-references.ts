/** The references of appearances, table records and settings. */

import { type Appearance, BY_BLOCK } from './appearance';
import type { DimensionStyle, Overrides } from './dimension-style';
import { mapGroups } from './foreign';
import type { Identity } from './identity';
import { mapOptionalName, type ReferenceMap, withField } from './references';
import { BASE_LAYER, CONTINUOUS, type Layer, type Settings, STANDARD_STYLE, type Tables } from './tables';

function mapLinetype<T extends Pick<Appearance, 'linetype'>>(record: T, map: ReferenceMap): T {
  return record.linetype === BY_BLOCK ? record : mapOptionalName(record, 'linetype', 'linetypes', map);
}

export function mapAppearanceReferences<T extends Appearance>(record: T, map: ReferenceMap): T {
  return mapLinetype(withField(record, 'layer', map.name('layers', record.layer) ?? BASE_LAYER), map);
}

const EXTENDED_LAYER = 1003;

/** Extended data may name layers. */
export function mapForeignReferences<T extends Identity>(record: T, map: ReferenceMap): T {
  const { foreign } = record;
  if (!foreign) return record;
  const extended =
    foreign.extended &&
    mapGroups(foreign.extended, (code, value) =>
      code === EXTENDED_LAYER && value !== '' ? (map.name('layers', String(value)) ?? BASE_LAYER) : value,
    );
  const mapped = withField(foreign, 'extended', extended);
  return withField(record, 'foreign', map.foreign?.(mapped) ?? mapped);
}

export const mapLayerReferences = (layer: Layer, map: ReferenceMap): Layer =>
  withField(layer, 'linetype', map.name('linetypes', layer.linetype) ?? CONTINUOUS);

const ARROW_BLOCKS = ['arrowBlock', 'secondArrowBlock', 'leaderArrowBlock'] as const;
const PART_LINETYPES = ['lineLinetype', 'firstExtensionLinetype', 'secondExtensionLinetype'] as const;

/** Maps the names in a dimension style, or in the overrides of one. */
export function mapOverrideReferences<T extends Overrides>(style: T, map: ReferenceMap): T {
  let next = mapOptionalName(style, 'textStyle', 'textStyles', map);
  for (const key of ARROW_BLOCKS) if (style[key]) next = mapOptionalName(next, key, 'blocks', map);
  for (const key of PART_LINETYPES) if (style[key]) next = mapOptionalName(next, key, 'linetypes', map);
  return next;
}

export function mapDimensionStyleReferences(style: DimensionStyle, map: ReferenceMap): DimensionStyle {
  const next = mapOverrideReferences(style, map);
  return withField(next, 'textStyle', next.textStyle ?? STANDARD_STYLE);
}

export function mapSettingsReferences({ settings, dimensionStyles }: Tables, map: ReferenceMap): Settings {
  const { currentLayer, currentLook, currentTextStyle, currentDimensionStyle, dimensionOverrides } = settings;
  let next = withField(settings, 'currentLayer', map.name('layers', currentLayer) ?? BASE_LAYER);
  next = withField(next, 'currentLook', mapLinetype(currentLook, map));
  next = withField(next, 'currentTextStyle', map.name('textStyles', currentTextStyle) ?? STANDARD_STYLE);
  next = withField(
    next,
    'currentDimensionStyle',
    map.name('dimensionStyles', currentDimensionStyle) ?? dimensionStyles[0].name,
  );
  return withField(next, 'dimensionOverrides', dimensionOverrides && mapOverrideReferences(dimensionOverrides, map));
}
