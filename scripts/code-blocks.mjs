const FENCED_BLOCK = /^([ \t]*)(`{3,})(\w*)[^\n]*\n([\s\S]*?)^[ \t]*\2[ \t]*$/gm;
const FILE_COMMENT = /^\s*\/\/ ([\w./-]+\.\w+)[ \t]*\n/;

/** The fenced blocks of a Markdown text. `line` is where the code starts; `file` comes from a `// file.ts` first line. */
export function codeBlocks(markdown) {
  const text = markdown.replaceAll('\r\n', '\n');
  return Array.from(text.matchAll(FENCED_BLOCK), ({ 3: language, 4: code, index }) => ({
    language,
    code,
    line: text.slice(0, index).split('\n').length + 1,
    file: FILE_COMMENT.exec(code)?.[1],
  }));
}
