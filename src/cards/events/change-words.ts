import type { Disposition, Fcp } from '../../feature/activity.ts';
import type { Change, Successor } from '../../feature/event.ts';
import { RFCS_REPO } from '../../feature/issue-ref.ts';
import type { Shipping } from '../../feature/shipping.ts';
import { shortVersion, type Version } from '../../feature/version.ts';
import { shorten } from '../../support/typed-text.ts';
import { code, type Line, prose, type Tone } from '../card.ts';
import { concernWords, fcpAim, fcpHoldUps, shippingWords } from '../fcp-words.ts';
import { issueLink, someOf } from '../feature-words.ts';
import { dayWords, exactTime } from '../time-words.ts';

const TITLE_LENGTH = 120;
const REASON_LENGTH = 300;
const SUCCESSORS_SHOWN = 4;

/** One change, at three lengths. None depends on the time of reading, as a message can be late. */
export interface ChangeWords {
  symbol: string;
  tone: Tone;
  /** Follows the feature's name in a title. */
  headline: string;
  /** Follows the feature's name in a list whose heading says what happened. */
  brief: Line;
  lines: Line[];
}

type Of<Type extends Change['type']> = Extract<Change, { type: Type }>;

const rust = (version: Version): string => `Rust ${shortVersion(version)}`;
const spaced = (words: string): string => (words ? ` ${words}` : '');
const to = (disposition: Disposition | null): string => (disposition ? ` to ${disposition}` : '');
const thread = (fcp: Fcp): Line => [issueLink(fcp), ...prose(`: ${shorten(fcp.title, TITLE_LENGTH)}`)];
const outlook = (shipping: Shipping | null, lead: string): Line[] =>
  shipping ? [[`${lead} Rust ${shippingWords(shipping)}.`]] : [];
const rfcLink = (rfc: number | null): Line => (rfc ? [issueLink({ repo: RFCS_REPO, number: rfc })] : []);

/** An FCP on something else than the feature's fate must not read as its stabilization. */
const isSideIssue = ({ purpose }: Fcp): boolean => purpose === 'other';

/** `to stabilize in #123, ends 14 Jun 2026` */
export function fcpBrief(fcp: Fcp): Line {
  const aim = isSideIssue(fcp) ? `related FCP${spaced(fcpAim(fcp))}` : fcpAim(fcp);
  const ending = fcp.state === 'running' && fcp.endsAt ? [`, ends ${dayWords(fcp.endsAt)}`] : [];
  const concerns = fcp.concerns.length > 0 ? [', ', ...concernWords(fcp)] : [];
  return [aim ? `${aim} in ` : 'in ', issueLink(fcp), ...ending, ...concerns];
}

function started({ fcp, restarted, shipping }: Of<'fcp-started'>): ChangeWords {
  const entered = restarted ? 'is back in FCP' : 'entered FCP';
  const period = `The final comment period${spaced(fcpAim(fcp))}`;
  return {
    symbol: '⏳',
    tone: 'soon',
    headline: isSideIssue(fcp) ? `has a related proposal that ${entered}` : entered + spaced(fcpAim(fcp)),
    brief: fcpBrief(fcp),
    lines: [
      thread(fcp),
      fcp.endsAt ? [`${period} ends `, exactTime(fcp.endsAt), '.'] : [`${period} lasts ten days.`],
      ...outlook(shipping, 'If it passes, it ships in'),
    ],
  };
}

function proposed({ fcp }: Of<'fcp-proposed'>): ChangeWords {
  const holdUps = fcpHoldUps(fcp);
  return {
    symbol: '💬',
    tone: 'early',
    headline: isSideIssue(fcp) ? 'has a related FCP proposed' : `has an FCP proposed${spaced(fcpAim(fcp))}`,
    brief: fcpBrief(fcp),
    lines: [
      thread(fcp),
      [
        'The final comment period starts once the team agrees',
        ...(holdUps.length ? [': ', ...holdUps] : []),
        '.',
      ],
    ],
  };
}

function concern({ fcp }: Of<'concern'>): ChangeWords {
  const held = fcp.concerns.length > 0 ? [' by ', ...concernWords(fcp)] : [];
  return {
    symbol: '✋',
    tone: 'nightly',
    headline: `has ${isSideIssue(fcp) ? 'a related' : 'its'} FCP stopped by a concern`,
    brief: fcpBrief(fcp),
    lines: [
      thread(fcp),
      [
        `The final comment period${spaced(fcpAim(fcp))} is held`,
        ...held,
        '. The ten days start again once that is resolved.',
      ],
    ],
  };
}

function successorWords({ name, standing, inFcp }: Successor): Line {
  return [code(name), ` (${standing}${inFcp ? ', in FCP' : ''})`];
}

function removed({ how, reason, pull, successors }: Of<'removed'>): ChangeWords {
  const verb =
    { renamed: 'renamed to', merged: 'merged into', split: 'split into' }[how as string] ?? 'replaced by';
  const heirs = someOf(successors.map(successorWords), SUCCESSORS_SHOWN);
  const [only] = successors.length === 1 ? successors : [];
  const source = pull ? [' in ', issueLink(pull)] : [];
  const follows = successors.some(({ settled }) => !settled) ? ' Watches on it follow along.' : '';
  return {
    symbol: successors.length > 0 ? '🔀' : '❌',
    tone: successors.length > 0 ? 'info' : 'gone',
    headline: successors.length === 0 ? 'was removed' : `was ${verb} ${only?.name ?? 'other features'}`,
    brief: successors.length > 0 ? [`${verb} `, ...heirs] : ['removed', ...source],
    lines: [
      successors.length > 0
        ? [`It was ${verb} `, ...heirs, ...source, `.${follows}`]
        : ['It was taken out of Rust', ...source, '.'],
      ...(reason ? [['Reason: ', ...prose(shorten(reason, REASON_LENGTH))]] : []),
    ],
  };
}

function released({ version, day, gateAbsorbed }: Of<'released'>): ChangeWords {
  const when = version && day ? `${rust(version)}, released on ${dayWords(day)}` : 'the current release';
  const lead = gateAbsorbed ? 'What it gated is stable under another name in' : 'It works on stable from';
  return {
    symbol: '✅',
    tone: 'good',
    headline: version ? `is stable in ${rust(version)}` : 'is stable',
    brief: version ? [`stable in ${shortVersion(version)}`] : [],
    lines: [[`${lead} ${when}.`]],
  };
}

export function wordsOf(change: Change): ChangeWords {
  switch (change.type) {
    case 'fcp-proposed':
      return proposed(change);
    case 'fcp-started':
      return started(change);
    case 'concern':
      return concern(change);
    case 'removed':
      return removed(change);
    case 'released':
      return released(change);
    case 'fcp-finished':
      return {
        symbol: '🏁',
        tone: 'soon',
        headline: `has finished an FCP${change.shipping ? ' to stabilize' : ''}`,
        brief: ['in ', issueLink(change.thread)],
        lines: [
          [`The final comment period${to(change.disposition)} in `, issueLink(change.thread), ' is over.'],
          ...outlook(change.shipping?.atTheEarliest ? change.shipping : null, 'Once merged, it ships in'),
        ],
      };
    case 'cancelled': {
      const what = change.hadStarted ? 'The final comment period' : 'The proposal';
      return {
        symbol: '🚫',
        tone: 'gone',
        headline: `had ${change.hadStarted ? 'an FCP' : 'a proposed FCP'} cancelled`,
        brief: ['FCP cancelled in ', issueLink(change.thread)],
        lines: [[`${what}${to(change.disposition)} in `, issueLink(change.thread), ' was called off.']],
      };
    }
    case 'stabilized': {
      const merged = change.pull ? [issueLink(change.pull), ' is merged. '] : [];
      return {
        symbol: '🎉',
        tone: 'soon',
        headline: `is stabilized for ${rust(change.version)}`,
        brief: [`ships in ${shortVersion(change.version)} on ${dayWords(change.day)}`],
        lines: [[...merged, `It ships in ${rust(change.version)} on ${dayWords(change.day)}.`]],
      };
    }
    case 'reverted': {
      const source = change.pull ? [' in ', issueLink(change.pull)] : [];
      const planned = change.version ? ` for ${rust(change.version)}` : '';
      return {
        symbol: '↩️',
        tone: 'gone',
        headline: 'is unstable again',
        brief: ['stabilization reverted', ...source],
        lines: [
          [`Its stabilization${planned} was reverted`, ...source, '. It needs nightly until further notice.'],
        ],
      };
    }
    case 'rfc-merged':
      return {
        symbol: '📄',
        tone: 'early',
        headline: 'had its RFC accepted',
        brief: rfcLink(change.rfc),
        lines: [['The RFC was merged', ...(change.rfc ? [' in ', ...rfcLink(change.rfc)] : []), '.']],
      };
    case 'rfc-closed': {
      const fate = change.postponed ? 'postponed' : 'closed';
      const source = change.rfc ? [' in ', ...rfcLink(change.rfc)] : [];
      return {
        symbol: '⛔',
        tone: 'gone',
        headline: `had its RFC ${fate}`,
        brief: [`RFC ${fate}`, ...source],
        lines: [[`The RFC was ${fate} without being merged`, ...source, '.']],
      };
    }
    case 'landed':
      return {
        symbol: '🟠',
        tone: 'nightly',
        headline: 'landed on nightly',
        brief: [],
        lines: [
          change.enable[0]
            ? ['Try it on nightly with ', code(change.enable[0]), '.']
            : ['It is on nightly now.'],
        ],
      };
  }
}
