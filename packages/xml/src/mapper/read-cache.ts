import type { CacheDefinition } from '@typebatis/core';
import { attributesOf, defined, propertiesOf } from '../document/attributes.js';
import type { XmlElement } from '../document/xml-element.js';
import type { MapperContext } from './mapper-context.js';

const BUILT_IN = /^(perpetual|org\.apache\.ibatis\.cache\.impl\.PerpetualCache)$/i;

export function readCache(element: XmlElement, { namespace, typeNames, problems }: MapperContext): CacheDefinition {
  const attribute = attributesOf(element, problems);
  const properties = propertiesOf(element);
  return {
    namespace,
    explicitNamespace: true,
    options: defined({
      eviction: attribute('eviction').keyword('lru', 'fifo', 'soft', 'weak'),
      size: attribute('size').integer(),
      flushInterval: attribute('flushInterval').integer(),
      readOnly: attribute('readOnly').boolean(),
      blocking: attribute('blocking').boolean(),
      store: attribute('type').resolve((name) => (BUILT_IN.test(name) ? undefined : typeNames.value(name))),
    }),
    properties: Object.keys(properties).length > 0 ? properties : undefined,
    place: element.place,
  };
}
