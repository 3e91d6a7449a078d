import type { Problems } from '@typebatis/core';
import { propertiesOf, required } from '../document/attributes.js';
import { elementsOf, refuse, type XmlElement } from '../document/xml-element.js';
import type { Names } from '../names/type-names.js';

/** The plugins, outermost first. MyBatis wraps each one around those before it, so the order is reversed. */
export function readPlugins(element: XmlElement | undefined, names: Names, problems: Problems): unknown[] {
  return elementsOf(element)
    .flatMap((plugin) => {
      const name = required(plugin, 'interceptor');
      if (
        name.startsWith('com.github.pagehelper.') &&
        problems.attempt(plugin.place, () => names.find(name)) === undefined
      ) {
        problems.warn(`${name} is not needed: paging is built in, with page() and PageRequest.`, plugin.place);
        return [];
      }
      return problems.attempt(plugin.place, () => create(names.value(name), name, plugin)) ?? [];
    })
    .reverse();
}

/** A class or function gets the properties as its argument; `setProperties`, where there is one, gets them too. */
function create(source: unknown, name: string, element: XmlElement): unknown {
  const properties = propertiesOf(element);
  let plugin = source;
  if (typeof source === 'function') {
    const args = typeof source.prototype?.setProperties === 'function' ? [] : [properties];
    plugin = source.prototype ? Reflect.construct(source, args) : source(properties);
  }
  const { setProperties, name: ownName } = Object(plugin);
  if (typeof ownName !== 'string') refuse(`${name} is not a plugin: it has no name.`, element.place);
  if (typeof setProperties === 'function') setProperties.call(plugin, properties);
  else if (plugin === source && Object.keys(properties).length > 0) {
    refuse(`The plugin ${name} has no setProperties method to take its properties.`, element.place);
  }
  return plugin;
}
