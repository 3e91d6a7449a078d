import type {
  ColumnMapping,
  DeclaredType,
  JoinedMapping,
  ResultMapDefinition,
  ResultMapping,
  ResultMapReference,
  SelectMapping,
} from '@typebatis/core';
import { attributesOf, required } from '../document/attributes.js';
import { elementsOf, refuse, type XmlElement } from '../document/xml-element.js';
import { declaredId, type MapperContext, qualify } from './mapper-context.js';

type Head = Pick<ResultMapDefinition, 'id' | 'type' | 'extends'>;
type Relation = Pick<JoinedMapping, 'property' | 'many' | 'type' | 'place'>;

export function readResultMap(element: XmlElement, context: MapperContext): ResultMapDefinition {
  const { namespace, problems, typeNames } = context;
  const attribute = attributesOf(element, problems);
  const id = declaredId(element, namespace, problems);
  const parent = attribute('extends').resolve((reference) => qualify(reference, namespace));
  return readMap(element, { id, type: attribute('type').resolve(typeNames.type), extends: parent }, context);
}

function readMap(element: XmlElement, head: Head, context: MapperContext): ResultMapDefinition {
  const { problems } = context;
  const read = (child: XmlElement): ResultMapping | [] =>
    problems.attempt(child.place, () => readMapping(child, head.id, context)) ?? [];
  const [constructorElement] = elementsOf(element, 'constructor');
  const [discriminator] = elementsOf(element, 'discriminator');
  const cases = new Map<string, ResultMapReference>();
  const map: ResultMapDefinition = {
    ...head,
    autoMapping: attributesOf(element, problems)('autoMapping').boolean(),
    constructorArguments: constructorElement && elementsOf(constructorElement).flatMap(read),
    mappings: elementsOf(element, 'id', 'result', 'association', 'collection').flatMap(read),
    discriminator: discriminator && { ...readColumn(discriminator, context), cases },
    place: element.place,
  };
  for (const option of elementsOf(discriminator)) {
    const value = option.attributes.value ?? '';
    if (cases.has(value)) problems.add(`This <discriminator> has two cases for "${value}".`, option.place);
    const inPlace = (): ResultMapDefinition => {
      const type = attributesOf(option, problems)('resultType').resolve(context.typeNames.type);
      const holder = element.name === 'resultMap' ? head.id : map;
      return readMap(option, { id: `${head.id}[${value}]`, type, extends: holder }, context);
    };
    cases.set(value, namedMap(option, context) ?? inPlace());
  }
  return map;
}

function readMapping(element: XmlElement, owner: string, context: MapperContext): ResultMapping {
  const { name, place } = element;
  const attribute = attributesOf(element, context.problems);
  const isArgument = name === 'arg' || name === 'idArg';
  const property = attribute(isArgument ? 'name' : 'property').text;
  const refers = attribute('select').text !== undefined || attribute('resultMap').text !== undefined;
  const handled = attribute('typeHandler').text !== undefined && elementsOf(element).length === 0;

  if (!refers && (handled || (name !== 'association' && name !== 'collection'))) {
    if (attribute('column').text === undefined) refuse(`<${name}> needs the attribute column.`, place);
    return { kind: 'column', property, id: name === 'id' || name === 'idArg', ...readColumn(element, context) };
  }
  if (attribute('typeHandler').text !== undefined) {
    context.warnOnce('A typeHandler has no effect on a nested select or result map.', place);
  }
  const type = attribute('javaType').resolve(context.typeNames.type);
  const isContainer = type === 'list' || type === 'set';
  const many = name === 'collection' || isContainer;
  const relation = { property, many, type: many && !isContainer ? undefined : type, place };
  const select = attribute('select').text;
  if (select !== undefined) return readSelect(element, relation, qualify(select, context.namespace), context);

  const inPlace = (): ResultMapDefinition => {
    const itemType = attribute('ofType').resolve(context.typeNames.type) ?? (isContainer ? undefined : type);
    return readMap(element, { id: `${owner}.${property}`, type: itemType }, context);
  };
  return {
    kind: 'joined',
    ...relation,
    resultMap: namedMap(element, context) ?? inPlace(),
    columnPrefix: attribute('columnPrefix').text,
    notNullColumns: attribute('notNullColumn')
      .text?.split(/[{}\s,]+/)
      .filter(Boolean),
    resultSet: readResultSet(element, context),
  };
}

function readColumn(element: XmlElement, context: MapperContext): Omit<ColumnMapping, 'kind' | 'id'> {
  const attribute = attributesOf(element, context.problems);
  const type: DeclaredType | undefined = attribute('javaType').resolve(context.typeNames.type);
  return {
    column: required(element, 'column'),
    // An unknown class stands for a plain object, which says nothing about one column.
    type: type === 'object' ? undefined : type,
    jdbcType: attribute('jdbcType').text?.toUpperCase(),
    typeHandler: attribute('typeHandler').resolve(context.typeNames.typeHandler),
    place: element.place,
  };
}

function namedMap(element: XmlElement, context: MapperContext): string | undefined {
  const reference = element.attributes.resultMap?.trim();
  if (!reference) return undefined;
  warnOfUnusedChildren(element, 'resultMap', context);
  return qualify(reference, context.namespace);
}

function warnOfUnusedChildren(element: XmlElement, attribute: string, { problems }: MapperContext): void {
  if (elementsOf(element).length === 0) return;
  problems.warn(`This <${element.name}> has a ${attribute}, so the mappings inside it are not used.`, element.place);
}

function readSelect(element: XmlElement, relation: Relation, select: string, context: MapperContext): SelectMapping {
  const { name, place } = element;
  const attribute = attributesOf(element, context.problems);
  for (const other of ['resultMap', 'resultSet']) {
    if (attribute(other).text !== undefined) refuse(`<${name}> takes select or ${other}, not both.`, place);
  }
  warnOfUnusedChildren(element, 'select', context);
  const column = attribute('column').text ?? refuse(`<${name}> with a select needs the attribute column.`, place);
  return {
    kind: 'select',
    ...relation,
    select,
    column: /[{=,]/.test(column) ? compositeColumn(column, element) : column,
    foreignColumns: attribute('foreignColumn').list(),
    fetchType: attribute('fetchType').keyword('lazy', 'eager'),
  };
}

function compositeColumn(text: string, { place }: XmlElement): Record<string, string> {
  const pairs = text
    .replace(/[{}]/g, '')
    .split(',')
    .filter((pair) => pair.trim())
    .map((pair) => pair.split('=').map((part) => part.trim()));
  if (pairs.length === 0 || pairs.some((pair) => pair.length !== 2 || pair.includes(''))) {
    refuse(`The column "${text}" must be one name, or pairs such as {id=author_id,kind=author_kind}.`, place);
  }
  return Object.fromEntries(pairs);
}

function readResultSet(element: XmlElement, context: MapperContext): JoinedMapping['resultSet'] {
  const attribute = attributesOf(element, context.problems);
  const name = attribute('resultSet').text;
  const foreignColumns = attribute('foreignColumn').list() ?? [];
  if (name === undefined) {
    if (foreignColumns.length > 0)
      context.warnOnce('foreignColumn has no effect without resultSet or select.', element.place);
    return undefined;
  }
  const columns = attribute('column').list() ?? [];
  if (columns.length !== foreignColumns.length) {
    refuse(`column and foreignColumn of <${element.name}> must list the same number of columns.`, element.place);
  }
  return { name, columns, foreignColumns };
}
