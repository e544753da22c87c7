/** The start screen's templates, as scripts. Every name in them is one that any version of DXF allows. */
export const TEMPLATES: Readonly<Record<string, string>> = {
  'Part in millimetres': '',
  'Part in inches': 'units in decimal 3\ndimstyle restore ANSI\nzoom -1,-1 11,8',
  'Plan in millimetres, 1:50':
    'units mm decimal 0\ndimscale 50\ndimdec 0\ndimstyle save Plan-50\nltscale 50\nzoom -1000,-1000 15000,10000',
  'Plan in feet and inches, 1:48':
    'units in architectural 4\ndimscale 48\ndimstyle save Architectural\nltscale 48\nzoom -36,-36 600,400',
};
