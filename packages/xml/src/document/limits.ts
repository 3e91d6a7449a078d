/** What a file may ask for before it is refused. docs/xml.md states the same figures. */
export const LIMITS = {
  fileBytes: 16 * 1024 * 1024,
  /** Elements inside elements, counted through includes too. */
  nesting: 200,
  /** What `<include>` may add to one statement, and to all the statements of one file. */
  includedByStatement: { nodes: 50_000, characters: 4_000_000 },
  includedByFile: { nodes: 1_000_000, characters: 64_000_000 },
} as const;
