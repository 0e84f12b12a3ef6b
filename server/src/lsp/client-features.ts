import { type ClientCapabilities, MarkupKind } from 'vscode-languageserver';
import type { HoverFormat } from '../service/results.js';
import { isEncoding, type PositionEncoding } from './positions.js';

/** What the client said it can do, as far as it matters here. */
export interface ClientFeatures {
  readonly encoding: PositionEncoding;
  readonly hoverFormat: HoverFormat;
  readonly relatedInformation: boolean;
  readonly codeDescriptions: boolean;
  readonly codeActionLiterals: boolean;
  readonly appliesEdits: boolean;
  readonly versionedEdits: boolean;
  readonly pullsSettings: boolean;
  readonly registersForSettings: boolean;
  readonly watchesFiles: boolean;
  readonly refreshesInlayHints: boolean;
  readonly fileStatus: boolean;
  readonly earlyDiagnostics: boolean;
}

export function clientFeaturesOf({
  general,
  textDocument,
  workspace,
  experimental,
}: ClientCapabilities): ClientFeatures {
  const hoverFormats = textDocument?.hover?.contentFormat;
  return {
    encoding: general?.positionEncodings?.find(isEncoding) ?? 'utf-16',
    hoverFormat: hoverFormats?.find(MarkupKind.is) ?? 'plaintext',
    relatedInformation: textDocument?.publishDiagnostics?.relatedInformation === true,
    codeDescriptions: textDocument?.publishDiagnostics?.codeDescriptionSupport === true,
    codeActionLiterals: textDocument?.codeAction?.codeActionLiteralSupport !== undefined,
    appliesEdits: workspace?.applyEdit === true,
    versionedEdits: workspace?.workspaceEdit?.documentChanges === true,
    pullsSettings: workspace?.configuration === true,
    registersForSettings: workspace?.didChangeConfiguration?.dynamicRegistration === true,
    watchesFiles: workspace?.didChangeWatchedFiles?.dynamicRegistration === true,
    refreshesInlayHints: workspace?.inlayHint?.refreshSupport === true,
    fileStatus: propertyOf(experimental, 'strfitFileStatus') === true,
    earlyDiagnostics: propertyOf(experimental, 'strfitEarlyDiagnostics') === true,
  };
}

/** Reads one key of a value that the client was free to shape as it liked. */
export function propertyOf(value: unknown, key: string): unknown {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>)[key] : undefined;
}
