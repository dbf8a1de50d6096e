import { splitTokens, type Token } from '../../rust/tokens.ts';

/** Never set when a released library is built. `bootstrap` marks code for the previous compiler. */
const NEVER_SET = new Set(['test', 'doctest', 'bootstrap']);
/** What is set when the published docs are built; it settles which of two variants to describe. */
const USUALLY_SET = /^(?:doc|unix|target_os=linux|target_pointer_width=64|target_has_atomic.*)$/;

type Truth = boolean | 'unknown';

function evaluate(condition: readonly Token[], truthOf: (option: string) => Truth): Truth {
  const [head, group] = condition;
  if (head?.text === 'true' || head?.text === 'false') return head.text === 'true';
  if (group?.kind !== 'group') return truthOf(condition.map(({ value }) => value).join(''));
  const parts = splitTokens(group.children).map((part) => evaluate(part, truthOf));
  if (head?.text === 'not') return parts[0] === 'unknown' ? 'unknown' : !parts[0];
  if (head?.text !== 'any' && head?.text !== 'all') return 'unknown';
  const deciding = head.text === 'any';
  if (parts.includes(deciding)) return deciding;
  return parts.includes('unknown') ? 'unknown' : !deciding;
}

/** Whether a `cfg` condition holds in no released library, in some, or in the one that most people use. */
export function whenTrue(condition: readonly Token[]): 'never' | 'sometimes' | 'usually' {
  if (evaluate(condition, (option) => (NEVER_SET.has(option) ? false : 'unknown')) === false) return 'never';
  return evaluate(condition, (option) => USUALLY_SET.test(option)) === true ? 'usually' : 'sometimes';
}
