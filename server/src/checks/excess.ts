import type { Access, Fit } from '../flow/facts.js';
import type { Severity } from './codes.js';

export function isExcess(fit: Fit | undefined): boolean {
  return fit?.verdict === 'exceeds' || fit?.verdict === 'may-exceed';
}

/** An error needs certainty, which a size that is only presumed from a neighbouring parameter does not give. */
export function severityOf(access: Access | undefined): Severity {
  const origin = access?.buffer.origin;
  const isPresumed = origin?.kind === 'parameter' && origin.isPresumed;
  return access?.fit.verdict === 'exceeds' && !isPresumed ? 'error' : 'warning';
}
