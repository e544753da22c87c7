/** The start screen's templates, as scripts. Every name in them is one that any version of DXF allows. */
export const TEMPLATES: Readonly<Record<string, string>> = {
  'Part in millimetres': '',
  'Part in inches': 'units in decimal 3\ndimstyle restore ANSI\nzoom -1,-1 11,8',
  'Plan in millimetres, 1:50':
    'units mm decimal 0\ndimscale 50\ndimdec 0\ndimblk _ArchTick\ndimasz 1.5\ndimstyle save Plan-50\nltscale 50\nzoom -1000,-1000 15000,10000',
  'Plan in feet and inches, 1/4" to a foot':
    'units in architectural 4\ndimscale 48\ndimblk _ArchTick\ndimasz 1/16\ndimtxt 3/32\ndimstyle save Architectural\nltscale 48\nzoom -36,-36 600,400',
};
