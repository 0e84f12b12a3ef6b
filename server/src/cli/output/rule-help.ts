// The help that a code-scanning service shows beside a finding: the code's entry in the manual.
import { CODES, type Code } from '../../checks/codes.js';
import { assets } from '../../project/assets.js';
import { MAX_SOURCE_BYTES, readText } from '../../project/files.js';

export function readRuleHelp(): (code: Code) => { text: string; markdown: string } {
  const page = readText(assets.codesDoc, MAX_SOURCE_BYTES);
  const sections = page && 'text' in page ? page.text.replaceAll('\r\n', '\n').split(/^## /m) : [];
  return (code) => {
    const entry = sections.find((section) => section.startsWith(`${code}\n`))?.slice(code.length);
    // Links between the manual's pages lead nowhere from here.
    const body = entry?.trim().replace(/\[([^\]]+)\]\([\w/.-]*(#[\w-]+)?\)/g, '$1') ?? CODES[code].summary;
    const markdown = `${body}\n\n\`// strfit-ignore ${code}\` silences one finding.`;
    return { text: markdown.replace(/^```.*\n/gm, '').replaceAll('`', "'"), markdown };
  };
}
