export const EXSLT = {
  common: 'http://exslt.org/common',
  dates: 'http://exslt.org/dates-and-times',
  functions: 'http://exslt.org/functions',
  math: 'http://exslt.org/math',
  sets: 'http://exslt.org/sets',
  strings: 'http://exslt.org/strings',
};
