import { ConfigurationError, type Place, substituteVariables } from '@typebatis/core';

/** A run of text, or one CDATA section. */
export interface XmlText {
  readonly kind: 'text';
  readonly text: string;
  readonly place: Place;
}

/** An element as it was written, without comments. */
export interface XmlElement {
  readonly kind: 'element';
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly (XmlElement | XmlText)[];
  readonly place: Place;
}

export type Variables = Readonly<Record<string, string>>;

/** The child elements with one of these names, or all of them. */
export function elementsOf(parent: XmlElement | undefined, ...names: string[]): XmlElement[] {
  return (parent?.children ?? []).filter(
    (child): child is XmlElement => child.kind === 'element' && (names.length === 0 || names.includes(child.name)),
  );
}

/** The element with `${}` replaced in its own attributes. */
export function substituteAttributes(element: XmlElement, variables: Variables): XmlElement {
  const entries = Object.entries(element.attributes);
  if (!entries.some(([, value]) => value?.includes('${'))) return element;
  const substituted = entries.map(([name, value = '']) => [name, substituteVariables(value, variables)]);
  return { ...element, attributes: Object.fromEntries(substituted) };
}

/** The same at every depth, except inside `<sql>`, where the properties of an `<include>` come first. */
export function substituteTree(element: XmlElement, variables: Variables): XmlElement {
  const own = substituteAttributes(element, variables);
  if (element.name === 'sql') return own;
  const children = element.children.map((child) => (child.kind === 'text' ? child : substituteTree(child, variables)));
  return { ...own, children };
}

export function refuse(message: string, place: Place): never {
  throw new ConfigurationError([{ message, place }]);
}
