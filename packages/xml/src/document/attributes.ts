import { didYouMean, type Place, type Problems } from '@typebatis/core';
import { elementsOf, type XmlElement } from './xml-element.js';

/** The longest delay that a timer can hold. */
export const NEVER = 2 ** 31 - 1;

/** One attribute or `<property>`. A reading that fails is reported and gives `undefined`, as does an absent value. */
export class Value {
  readonly text: string | undefined;
  readonly place: Place;
  readonly #label: string;
  readonly #problems: Problems;

  constructor(label: string, text: string | undefined, place: Place, problems: Problems) {
    this.text = text?.trim() || undefined;
    this.place = place;
    this.#label = label;
    this.#problems = problems;
  }

  /** One of these lower-case words, written in any case. */
  keyword<const K extends string>(...words: K[]): K | undefined {
    if (this.text === undefined) return undefined;
    const wanted = this.text.toLowerCase();
    const found = words.find((word) => word === wanted);
    return found ?? this.#expected(`one of ${words.join(', ')}`, didYouMean(wanted, words));
  }

  boolean(): boolean | undefined {
    const word = this.keyword('true', 'false');
    return word && word === 'true';
  }

  integer(least = 1, most = Number.MAX_SAFE_INTEGER): number | undefined {
    if (this.text === undefined) return undefined;
    const number = /^[+-]?\d+$/.test(this.text) ? Number(this.text) : Number.NaN;
    if (number >= least && number <= most) return number;
    return this.#expected(number > most ? `at most ${most}` : `a whole number from ${least}`);
  }

  /** Seconds as milliseconds. To JDBC, 0 means no limit. */
  seconds(): number | undefined {
    const seconds = this.integer(0);
    return seconds === undefined ? undefined : Math.min(seconds * 1000 || NEVER, NEVER);
  }

  /** Items between commas that are outside parentheses. */
  list(): string[] | undefined {
    if (this.text === undefined) return undefined;
    const items = [''];
    let depth = 0;
    for (const character of this.text) {
      if (character === '(' || character === ')') depth += character === '(' ? 1 : -1;
      if (character === ',' && depth === 0) items.push('');
      else items[items.length - 1] += character;
    }
    return items.map((item) => item.trim()).filter(Boolean);
  }

  /** Looks the text up, and reports a ConfigurationError here. */
  resolve<T>(lookUp: (name: string) => T): T | undefined {
    const { text } = this;
    return text === undefined ? undefined : this.#problems.attempt(this.place, () => lookUp(text));
  }

  #expected(what: string, hint = ''): undefined {
    const unset = this.text?.includes('${') ? ' No such variable is set.' : hint;
    this.#problems.add(`${this.#label} is "${this.text}", but must be ${what}.${unset}`, this.place);
    return undefined;
  }
}

export function attributesOf(element: XmlElement, problems: Problems): (name: string) => Value {
  return (name) => new Value(`${name} of <${element.name}>`, element.attributes[name], element.place, problems);
}

/** An attribute that the grammar has made sure of. */
export function required(element: XmlElement, name: string): string {
  return element.attributes[name]?.trim() ?? '';
}

/** The `<property>` children, by name. */
export function propertiesOf(element: XmlElement | undefined): Record<string, string> {
  return Object.fromEntries(
    elementsOf(element, 'property').map((p) => [required(p, 'name'), p.attributes.value ?? '']),
  );
}

/** Leaves out what is undefined, so that spreading the result overrides nothing. */
export function defined<T extends object>(object: T): T {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined)) as T;
}
