// GitLab's Code Quality report.
import type { Outcome } from '../results.js';
import { fingerprintsOf } from './fingerprints.js';
import type { PublishedPaths } from './published-paths.js';

const SEVERITIES = { error: 'critical', warning: 'major', info: 'info' } as const;

export function codeQualityReport({ diagnostics }: Outcome, paths: PublishedPaths) {
  const fingerprints = fingerprintsOf(diagnostics, paths);
  return diagnostics.map(({ file, line, endLine, severity, code, message }, index) => ({
    description: message,
    check_name: code,
    fingerprint: fingerprints[index],
    severity: SEVERITIES[severity],
    location: { path: paths.of(file), lines: { begin: line, end: endLine } },
  }));
}
