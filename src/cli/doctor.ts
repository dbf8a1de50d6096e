import { checkDiscord } from '../chat/discord/doctor.ts';
import { checkZulip } from '../chat/zulip/doctor.ts';
import { checkDataAge } from '../ops/doctor/check-data.ts';
import { checkRustup } from '../ops/doctor/check-rustup.ts';
import { checkSettings } from '../ops/doctor/check-settings.ts';
import { checkStore } from '../ops/doctor/check-store.ts';
import { formatReport, runDoctor } from '../ops/doctor/run.ts';
import { createLog } from '../ops/log.ts';
import { createScrubber } from '../ops/scrub.ts';
import type { Settings } from '../settings/load.ts';
import { checkGithub } from '../sources/github/doctor.ts';
import { auditRecords } from '../store/audit.ts';
import { ALL_COLLECTIONS } from '../store/records/index.ts';
import { auditCatalog } from './audit-catalog.ts';
import { readLookupCatalog } from './lookup-cache.ts';

/** Prints a report and changes nothing. Warnings alone leave the exit status 0. */
export async function doctor(settings: Settings): Promise<number> {
  const { discord, zulip, dataDir, secrets } = settings;
  const log = createLog({ level: settings.logLevel, secrets });
  const now = new Date();
  const checks = await runDoctor({
    Settings: () => checkSettings(settings),
    Store: () =>
      checkStore(
        { url: settings.storeUrl, dataDir, log },
        (records) => auditRecords(records, ALL_COLLECTIONS) ?? auditCatalog(records),
      ),
    Discord: () => (discord ? checkDiscord(discord) : []),
    Zulip: () => (zulip ? checkZulip(zulip) : []),
    GitHub: () => checkGithub(settings.github),
    'Rust downloads': () => (settings.rustSrcDir ? [] : checkRustup(settings.rustupServer)),
    'Rust data': () => checkDataAge(readLookupCatalog(dataDir, now, log), now),
  });
  process.stdout.write(createScrubber(secrets)(formatReport(checks)));
  return checks.some(({ status }) => status === 'failed') ? 1 : 0;
}
