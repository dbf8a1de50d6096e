import { type Feature, KINDS } from '../../feature/feature.ts';
import { CARGO_REPO, issueKey } from '../../feature/issue-ref.ts';
import { nameKey } from '../../feature/names.ts';
import type { Corrections } from './corrections.ts';
import { idOf, type RfcRecord } from './halves.ts';
import { indexBy, mapById } from './lists.ts';

/** Why a feature is taken to come from an RFC, strongest first. */
const EVIDENCE = ['name', 'correction', 'issue', 'citation'] as const;

export interface RfcLink {
  feature: Feature;
  evidence: (typeof EVIDENCE)[number];
}

/** Of namesakes such as Cargo's `codegen-backend` and rustc's, the one that an RFC means. */
function meantBy(rfc: RfcRecord, namesakes: readonly Feature[] = []): Feature[] {
  const issues = new Set(rfc.issues.map(issueKey));
  const tracked = namesakes.filter(({ trackingIssues }) =>
    trackingIssues.some((it) => issues.has(issueKey(it))),
  );
  if (tracked.length > 0) return tracked;
  const isAboutCargo = /\bcargo\b/.test(rfc.slug) || rfc.issues.some(({ repo }) => repo === CARGO_REPO);
  const fitting = isAboutCargo ? namesakes.filter(({ kind }) => kind === 'cargo') : namesakes;
  return fitting.toSorted((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind)).slice(0, 1);
}

const isSuperseded = ({ removal, replacedBy }: Feature): boolean =>
  replacedBy.length === 1 && (removal?.how === 'renamed' || removal?.how === 'absorbed');

/** Puts first the feature that best stands for the RFC as a whole. */
function ranked(rfc: RfcRecord, links: RfcLink[]): RfcLink[] {
  const words = new Set([rfc.slug, ...rfc.names].flatMap((name) => name.toLowerCase().split(/[-_]/)));
  const likeness = ({ name }: Feature): number => {
    const own = name.split(/[-_]/);
    return own.filter((word) => words.has(word)).length / own.length;
  };
  const keysOf = ({ feature, evidence }: RfcLink): number[] => [
    Number(isSuperseded(feature)),
    EVIDENCE.indexOf(evidence),
    Number(feature.stage === 'removed'),
    Number(feature.maturity === 'internal'),
    // The header and the corrections give their own order.
    ...(evidence === 'name' || evidence === 'correction'
      ? []
      : [-likeness(feature), KINDS.indexOf(feature.kind)]),
  ];
  return links.sort((a, b) => {
    const others = keysOf(b);
    return keysOf(a).reduce((order, key, at) => order || key - (others[at] ?? 0), 0);
  });
}

/** The features that came from each RFC, by its number. */
export function linkRfcs(
  features: readonly Feature[],
  rfcs: readonly RfcRecord[],
  corrections: Corrections,
): Map<number, RfcLink[]> {
  const byId = mapById(features);
  const byName = indexBy(features, ({ name }) => [nameKey(name)]);
  const byIssue = indexBy(features, ({ trackingIssues }) => trackingIssues.map(issueKey));
  const byCitation = indexBy(features, (feature) => feature.rfcs);
  const byCorrection = indexBy(corrections.rfcs, ([, numbers]) => numbers);

  function linksOf(rfc: RfcRecord): RfcLink[] {
    const links = new Map<string, RfcLink>();
    const add = (feature: Feature | undefined, evidence: RfcLink['evidence']): void => {
      if (!feature || links.has(feature.id)) return;
      if (corrections['not-rfcs'].get(feature.id)?.includes(rfc.number)) return;
      links.set(feature.id, { feature, evidence });
      if (isSuperseded(feature)) add(byId.get(idOf(feature.kind, feature.replacedBy[0] ?? '')), evidence);
    };
    for (const name of [...rfc.names, rfc.slug]) {
      for (const feature of meantBy(rfc, byName.get(nameKey(name)))) add(feature, 'name');
    }
    for (const [id] of byCorrection.get(rfc.number) ?? []) add(byId.get(id), 'correction');
    for (const issue of rfc.issues) for (const it of byIssue.get(issueKey(issue)) ?? []) add(it, 'issue');
    for (const feature of byCitation.get(rfc.number) ?? []) add(feature, 'citation');
    return ranked(rfc, [...links.values()]);
  }

  return new Map(rfcs.map((rfc) => [rfc.number, linksOf(rfc)]));
}
