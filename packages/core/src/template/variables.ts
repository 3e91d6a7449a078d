const REFERENCE = /\\?\$\{([^{}]*)\}/g;
const WITH_DEFAULT = /^([\p{L}\p{N}_.-]+):(.*)$/su;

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
    const [, name = body.trim(), fallback] = WITH_DEFAULT.exec(body) ?? [];
    return lookUp(body) ?? lookUp(name) ?? (defaults ? fallback : undefined) ?? whole;
  });
}
