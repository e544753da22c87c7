/**
 * AutoCAD's command names and aliases. Each runs the equivalent command here, or is refused by name, so that completion
 * never takes it for the beginning of another command. Casement's own names and aliases take precedence.
 */

/** Each entry is a command, then its aliases. An entry starts to work as soon as the registry has a command of that name. */
const ENTRIES = `
  3d, 3dalign 3al, 3dface 3f, 3dorbit 3do orbit, 3dpoly 3p, 3dprint 3dp 3dplot rapidprototype, 3dscale 3s,
  3dwalk 3dw 3dnavigate, actrecord arr, actstop ars, actuserinput aru, actusermessage arm,
  adcenter adc dc dcenter content, align al, allplay aplay, analysiscurvature curvatureanalysis,
  analysisdraftangle draftangleanalysis, analysiszebra zebra, appload ap, attdef ddattdef, attedit atte ddatte,
  attext ddattext, attipedit ati, baction ac, bcparameter cparam, block bmake bmod acadblockdialog, boundary bo bpoly,
  bparameter param, bsave bs, bvstate bvs, centerline cl, change, checkstandards chk, color ddcolor, commandline cli,
  constraintbar cbar, constraintsettings csettings, coordinationmodelattach cmattach, ctablestyle ct,
  cvadd insertcontrolpoint, cvhide pointoff, cvrebuild rebuild, cvremove removecontrolpoint, cvshow pointon,
  dataextraction dx, datalink dl, datalinkupdate dlu, dbconnect dbc aad aex ali aro ase asq, ddgrips gr, del,
  delconstraint delcon, dim, dimarc dar, dimcen, dimcenter dce, dimconstraint dcon,
  dimedit ded dimed, dimjogged djo jog, dimjogline djl, dimlinear dimhorizontal dimrotated dimvertical,
  dimoverride dov dimover, dimstyle dimsty, dimtedit dimted, donut do doughnut,
  drawingrecovery drm, dsviewer av, dview dv, editshot eshot, export exp, exportdwf edwf dwfout, exportdwfx edwfx,
  exporttoautocad aectoacad, externalreferences er, filter fi, flatshot fshot, geographiclocation geo north northdir,
  geomconstraint gcon, gradient gd, graphicsconfig 3dconfig, group g, hatchedit he, hatchtoback hb, hide hi,
  hidepalettes poff, id, imageadjust iad, imageattach im, imageclip icl, insert ddinsert inserturl classicinsert,
  insertobj io, interfere inf, isolateobjects isolate, layer ddlmodes, layerstate las lman, lengthen len, limits,
  linetype ltype ddltype, list showmat, ltscale lts, markup msm, matbrowseropen mat rmat, matchprop painter,
  materialmap setuv, materials finish, measuregeom mea, meshcrease crease, meshrefine refine,
  meshsmooth smooth convtomesh, meshsmoothless less, meshsmoothmore more, meshsplit split, meshuncrease uncrease,
  mleader mld, mleaderalign mla, mleadercollect mlc, mleaderedit mle, mleaderstyle mls, mline ml, navsmotion motion,
  navsmotionclose motioncls, navswheel wheel, navvcube cube, new qnew, newshot nshot, newview nview, oops,
  open dxfin openurl, options preferences dsettings ds se os ddosnap ddrmodes, pan p, parameters par, partialopen,
  pastespec pa, pdfshx epdfshx, pedit pe, plotstamp ddplotstamp, pointcloudattach pcattach, pointlight freepoint,
  polysolid psolid, preview pre, properties pr ch mo props ddchprop ddmodify, propertiesclose prclose, ptype ddptype,
  pyramid pyr, qsave saveurl, quickcalc qc, quickcui qcui, quickproperties qp, qvdrawing qvd, qvdrawingclose qvdc,
  qvlayout qvl, qvlayoutclose qvlc, redraw r, redrawall ra, regen re, regenall rea, region reg, rename ren, render rr,
  rendercrop rc, renderenvironment fog, renderpresets rp rfileopt, renderwindow rw rendscr, revcloud, rpref rpr,
  script scr, section sec, sectionplanejog jogsection, sectionplanetoblock generatesection, sequenceplay splay,
  setvar set, shademode sha shade, sheetset ssm, showpalettes pon, snap sn, solid so, spell sp,
  splinedit spe, standards sta, style ddstyle, surfblend blendsrf, surfextend extendsrf, surffillet filletsrf,
  surfnetwork networksrf, surfoffset offsetsrf, surfpatch patch, surfsculpt createsolid, table tb, tablestyle ts,
  textalign ta, textedit tedit, thickness th, tilemode ti tm, tolerance tol, toolbar to, toolpalettes tp,
  ucsman uc dducs dducsp, unisolateobjects unhide unisolate, units ddunits, view ddview, viewgo vgo, viewplay vplay,
  visualstyles vsm, vpoint vp ddvpoint, wblock w acadwblockdialog, wipeout, xattach xa, xbind xb, xclip xc, xref xr`;

const COMMAND_BY_NAME = new Map(
  ENTRIES.split(',').flatMap((entry) => {
    const names = entry.trim().split(/\s+/);
    return names.map((name) => [name, names[0]] as const);
  }),
);

const IN_PANEL = 'Select objects, and change them in the Properties panel at the right';

const REMEDIES: Readonly<Record<string, string>> = {
  '3dorbit': 'Drag with Shift and the middle or right button',
  bsave: 'BCLOSE keeps the changes',
  centerline: 'CENTERMARK crosses circles and arcs',
  change: IN_PANEL,
  del: 'ERASE removes objects',
  dimedit: "TEXTEDIT changes a dimension's text",
  hatchtoback: 'Use TOBACK',
  hide: 'Use VSCURRENT Hidden',
  measuregeom: 'Use DIST, ANGLE, AREA or MASSPROP',
  oops: 'Use U',
  preview: 'PLOT and EXPORT show a preview',
  ptype: 'Use PDMODE and PDSIZE',
  quickproperties: IN_PANEL,
  section: 'Use SECTIONPLANE, or VIEWSECTION on a sheet',
  tilemode: 'Use MODEL and LAYOUT',
  ucsman: 'Use UCS',
};

/** The command that a name in lower case stands for. */
export const autocadCommandOf = (name: string): string | undefined => COMMAND_BY_NAME.get(name);

export function notOfferedMessage(name: string): string | undefined {
  const command = autocadCommandOf(name);
  if (!command) return undefined;
  const named = command === name ? name.toUpperCase() : `${command.toUpperCase()} (${name.toUpperCase()})`;
  return [`AutoCAD's ${named} is not offered`, REMEDIES[command]].filter(Boolean).join('. ');
}
