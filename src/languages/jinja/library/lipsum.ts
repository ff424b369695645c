import { joinTexts, reserveItems } from '../values/budget.js';
import { type Call, expectInteger, isTruthy, Markup, templateError, type Value } from '../values/core.js';
import { bindArguments } from '../values/functions.js';
import { capitalize } from '../values/strings.js';

const WORDS = (
  'lorem ipsum dolor sit amet aqua terra caelum ventus ignis silva flumen mons campus via porta murus turris navis ' +
  'littera pagina liber verbum nomen tempus hora lumen umbra stella luna clarus brevis longus novus antiquus ' +
  'scribit legit manet venit currit videt et sed cum in ad per nunc semper saepe tamen'
).split(' ');

export function lipsum(call: Call): Value {
  const [count, html, min, max] = bindArguments(call, [
    ['n', 5],
    ['html', true],
    ['min', 20],
    ['max', 100],
  ]);
  const between = (low: number, high: number): number => low + call.caller.random(high - low);
  const times = (length: number, make: () => string): string[] => {
    reserveItems(Math.max(0, length));
    return Array.from({ length }, make);
  };
  const paragraph = (): string => {
    if (expectInteger(min) >= expectInteger(max)) templateError('"lipsum" needs a min that is below its max.');
    const words = times(between(expectInteger(min), expectInteger(max)), () => WORDS[between(0, WORDS.length)] ?? '');
    const sentences: string[] = [];
    for (let start = 0, end = 0; start < words.length; start = end) {
      end += between(6, 16);
      sentences.push(`${capitalize(words.slice(start, end).join(' '))}.`);
    }
    const text = joinTexts(sentences, ' ');
    return isTruthy(html) ? `<p>${text}</p>` : text;
  };
  const paragraphs = times(expectInteger(count), paragraph);
  return isTruthy(html) ? new Markup(joinTexts(paragraphs, '\n')) : joinTexts(paragraphs, '\n\n');
}
