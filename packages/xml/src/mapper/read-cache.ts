import type { CacheDefinition } from '@typebatis/core';
import { attributesOf, defined, propertiesOf } from '../document/attributes.js';
import type { XmlElement } from '../document/xml-element.js';
import type { MapperContext } from './mapper-context.js';

const BUILT_IN = /^(perpetual|org\.apache\.ibatis\.cache\.impl\.PerpetualCache)$/i;

export function readCache(element: XmlElement, { namespace, typeNames, problems }: MapperContext): CacheDefinition {
  const attribute = attributesOf(element, problems);
  const type = attribute('type').text;
  const isOwn = type !== undefined && !BUILT_IN.test(type);
  const store = isOwn ? attribute('type').resolve(typeNames.value) : undefined;
  // An unknown class has been reported, and its properties are no second fault.
  const properties = isOwn && store === undefined ? {} : propertiesOf(element);
  return {
    namespace,
    explicitNamespace: true,
    options: defined({
      eviction: attribute('eviction').keyword('lru', 'fifo', 'soft', 'weak'),
      size: attribute('size').integer(),
      flushInterval: attribute('flushInterval').integer(),
      readOnly: attribute('readOnly').boolean(),
      blocking: attribute('blocking').boolean(),
      store,
    }),
    properties: Object.keys(properties).length > 0 ? properties : undefined,
    place: element.place,
  };
}
