export const KEYWORDS = (
  'add all alter analyze and any as asc begin between by cascade case check column commit conflict constraint copy ' +
  'create cross database default delete desc distinct do drop else end except exists explain filter foreign from ' +
  'full function grant group having if ilike in index inner insert intersect into is join key language lateral left ' +
  'like limit materialized merge not offset on or order outer over partition primary recursive references rename ' +
  'replace returning returns revoke right rollback savepoint schema select sequence set show table temporary then ' +
  'to trigger truncate type union unique update using vacuum values view when where window with'
).split(' ');

export const CONSTANTS = ['true', 'false', 'null'];
