/** Every command. The command line, scripts, menus and toolbar all read this list. */

import type { Command } from '../interaction/command';
import type { Registry } from '../interaction/runner';
import { runScriptWith } from '../interaction/script';
import { arealabel } from './annotate/area-label';
import { find } from './annotate/find';
import { leader } from './annotate/leader';
import { dimaligned, dimbaseline, dimcontinue, dimlinear, dimordinate } from './annotate/linear';
import { mleader, mleaderedit } from './annotate/multileader';
import { dim, qdim } from './annotate/quick';
import { dimdisassociate, dimreassociate } from './annotate/reassociate';
import { dimangular, dimarc, dimdiameter, dimjogged, dimradius } from './annotate/round';
import { TABLE_COMMANDS } from './annotate/table';
import { mtext, text } from './annotate/text';
import { textedit } from './annotate/text-edit';
import { TIDYING_COMMANDS } from './annotate/tidying';
import { autocadCommandOf, notOfferedMessage } from './autocad-names';
import { xclip } from './blocks/clip';
import { BLOCK_COMMANDS } from './blocks/define';
import { EXCHANGE_COMMANDS } from './blocks/exchange';
import { INSERT_COMMANDS } from './blocks/insert';
import { REFERENCE_COMMANDS } from './blocks/references';
import { arc } from './draw/arc';
import { boundary } from './draw/boundary';
import { circle } from './draw/circle';
import { centermark, point, ray, xline } from './draw/construction';
import { donut } from './draw/donut';
import { ellipse } from './draw/ellipse';
import { gradient, hatch, hatchedit } from './draw/hatch';
import { calibrate, image } from './draw/image';
import { line } from './draw/line';
import { mline } from './draw/multiline';
import { polygon } from './draw/polygon';
import { pline } from './draw/polyline';
import { rectangle } from './draw/rectangle';
import { revcloud } from './draw/revision-cloud';
import { spline } from './draw/spline';
import { wipeout } from './draw/wipeout';
import { audit } from './file/audit';
import { exportArea } from './file/export-areas';
import { WINDOW_COMMANDS } from './file/window-commands';
import { PROPERTY_COMMANDS } from './format/current-properties';
import { DEFINITION_COMMANDS } from './format/definitions';
import { DIMENSION_VARIABLE_COMMANDS } from './format/dimension-variables';
import { LAYER_COMMANDS } from './format/layer';
import { LAYER_TOOL_COMMANDS } from './format/layer-tools';
import { STYLE_COMMANDS } from './format/styles';
import { VARIABLE_COMMANDS } from './format/variables';
import { list } from './measure/list';
import { MEASURE_COMMANDS } from './measure/measure';
import { align, align3d } from './modify/align';
import { ARRAY_COMMANDS } from './modify/array';
import { CLIPBOARD_COMMANDS } from './modify/clipboard';
import { chamfer, fillet } from './modify/corners';
import { divide, measure } from './modify/divide';
import { chprop, draworder, matchprop, ORDER_COMMANDS } from './modify/entity-properties';
import { erase } from './modify/erase';
import { GROUP_COMMANDS } from './modify/groups';
import { redo, u, undo } from './modify/history';
import { lengthen } from './modify/lengthen';
import { offset } from './modify/offset';
import { overkill } from './modify/overkill';
import { breakAtPoint, breakGap, explode, join, txtexp } from './modify/pieces';
import { pedit } from './modify/polyline-edit';
import { qselect, select, selectSimilar } from './modify/select';
import { stretch } from './modify/stretch';
import { copy, mirror, move, resize, rotate } from './modify/transform';
import { extend, trim } from './modify/trim';
import { PLOTTING_COMMANDS } from './sheet/plotting';
import { SHEET_COMMANDS } from './sheet/sheets';
import { SHEET_VIEWPORT_COMMANDS } from './sheet/viewports';
import { SHEET_VIEW_COMMANDS } from './sheet/views';
import { ARRANGE_COMMANDS } from './solid/arrange';
import { BLEND_COMMANDS } from './solid/blends';
import { BOOLEAN_COMMANDS } from './solid/booleans';
import { extrude } from './solid/extrude';
import { FEATURE_COMMANDS } from './solid/features';
import { hole } from './solid/hole';
import { importModel } from './solid/import';
import { interfere } from './solid/interfere';
import { presspull } from './solid/presspull';
import { PRIMITIVE_COMMANDS } from './solid/primitives';
import { profileEdit } from './solid/profile-edit';
import { shell } from './solid/shell';
import { SWEEP_COMMANDS } from './solid/sweeps';
import { HIDING_COMMANDS } from './view/hiding';
import { ISOMETRIC_COMMANDS } from './view/isometric';
import { PLANE_COMMANDS } from './view/planes';
import { PROJECTION_COMMANDS } from './view/projections';
import { lwdisplay, vports } from './view/windows';
import { panCommand, regen, zoom } from './view/zoom';

export const COMMANDS: readonly Command[] = [
  u,
  undo,
  redo,
  ...CLIPBOARD_COMMANDS,
  select,
  selectSimilar,
  qselect,
  ...GROUP_COMMANDS,
  zoom,
  panCommand,
  regen,
  ...HIDING_COMMANDS,
  ...PROJECTION_COMMANDS,
  vports,
  lwdisplay,
  line,
  pline,
  rectangle,
  polygon,
  circle,
  arc,
  ellipse,
  spline,
  point,
  ray,
  xline,
  mline,
  donut,
  revcloud,
  wipeout,
  hatch,
  gradient,
  boundary,
  image,
  calibrate,
  ...INSERT_COMMANDS,
  ...EXCHANGE_COMMANDS,
  ...REFERENCE_COMMANDS,
  erase,
  move,
  copy,
  rotate,
  resize,
  mirror,
  align,
  align3d,
  stretch,
  lengthen,
  offset,
  ...ARRAY_COMMANDS,
  trim,
  extend,
  fillet,
  chamfer,
  breakGap,
  breakAtPoint,
  join,
  pedit,
  hatchedit,
  overkill,
  explode,
  txtexp,
  xclip,
  divide,
  measure,
  matchprop,
  chprop,
  draworder,
  ...ORDER_COMMANDS,
  ...PRIMITIVE_COMMANDS,
  extrude,
  ...SWEEP_COMMANDS,
  presspull,
  hole,
  ...BLEND_COMMANDS,
  shell,
  ...FEATURE_COMMANDS,
  profileEdit,
  ...BOOLEAN_COMMANDS,
  interfere,
  ...ARRANGE_COMMANDS,
  ...PLANE_COMMANDS,
  text,
  mtext,
  textedit,
  find,
  arealabel,
  dim,
  qdim,
  dimlinear,
  dimaligned,
  dimangular,
  dimreassociate,
  dimdisassociate,
  dimradius,
  dimdiameter,
  dimarc,
  dimjogged,
  dimordinate,
  dimbaseline,
  dimcontinue,
  ...TIDYING_COMMANDS,
  leader,
  mleader,
  mleaderedit,
  ...TABLE_COMMANDS,
  centermark,
  ...SHEET_VIEW_COMMANDS,
  ...SHEET_VIEWPORT_COMMANDS,
  ...SHEET_COMMANDS,
  ...PLOTTING_COMMANDS,
  ...LAYER_COMMANDS,
  ...LAYER_TOOL_COMMANDS,
  ...PROPERTY_COMMANDS,
  ...STYLE_COMMANDS,
  ...DEFINITION_COMMANDS,
  ...BLOCK_COMMANDS,
  ...MEASURE_COMMANDS,
  list,
  ...ISOMETRIC_COMMANDS,
  ...WINDOW_COMMANDS,
  exportArea,
  importModel,
  ...VARIABLE_COMMANDS,
  ...DIMENSION_VARIABLE_COMMANDS,
  audit,
];

const BY_NAME = new Map(
  COMMANDS.flatMap((command) => [command.name, ...(command.aliases ?? [])].map((name) => [name, command] as const)),
);

const keyOf = (name: string): string => name.toLowerCase().replace(/^['_.-]+/, '');

/** Finds a command by name or alias, in any letter case. AutoCAD's prefixes, as in `_.line` or `-view`, are allowed. */
export function findCommand(name: string): Command | undefined {
  return BY_NAME.get(keyOf(name)) ?? BY_NAME.get(autocadCommandOf(keyOf(name)) ?? '');
}

/** What to tell someone who types a name that AutoCAD knows and Casement does not. */
export function whyNotOffered(name: string): string | undefined {
  return findCommand(name) ? undefined : notOfferedMessage(keyOf(name));
}

export const REGISTRY: Registry = { findCommand, whyNotOffered };

/** Runs a script with all the commands. */
export const runScript = runScriptWith.bind(undefined, REGISTRY);
