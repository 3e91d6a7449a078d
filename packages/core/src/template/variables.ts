const REFERENCE = /\\?\$\{([^{}]*)\}/g;
const WITH_DEFAULT = /^([\p{L}\p{N}_.-]+):(.*)$/su;

/** MyBatis's variable that puts other text, such as `?:`, between a name and its default. */
export const DEFAULT_SEPARATOR = 'org.apache.ibatis.parsing.PropertyParser.default-value-separator';

/**
 * Replaces `${name}` and `${name:default}` with start-up variables. An escaped or unknown reference stays as it
 * is. With `defaults` off an unknown `${name:default}` stays too, for a later pass that knows more variables.
 */
export function substituteVariables(
  text: string,
  variables: Readonly<Record<string, string>>,
  defaults = true,
): string {
  if (!text.includes('${')) return text;
  const lookUp = (name: string): string | undefined => (Object.hasOwn(variables, name) ? variables[name] : undefined);
  return text.replace(REFERENCE, (whole, body: string) => {
    if (whole.startsWith('\\')) return whole;
    const [name = body.trim(), fallback] = splitDefault(body, lookUp(DEFAULT_SEPARATOR));
    return lookUp(body) ?? lookUp(name) ?? (defaults ? fallback : undefined) ?? whole;
  });
}

function splitDefault(body: string, separator: string | undefined): string[] {
  if (!separator || separator === ':') return WITH_DEFAULT.exec(body)?.slice(1) ?? [];
  const at = body.indexOf(separator);
  return at < 0 ? [] : [body.slice(0, at), body.slice(at + separator.length)];
}
