export { readConfigFile } from './config/read-config-file.js';
export type { DatabaseRequest } from './config/read-connection.js';
export { readDocument } from './document/read-document.js';
export { elementsOf, type XmlElement, type XmlText } from './document/xml-element.js';
export type { Fragments } from './mapper/mapper-context.js';
export { parseScript, type ScriptOptions } from './mapper/parse-script.js';
export { readMapperFiles } from './mapper/read-mapper-files.js';
export { type TypeAliases, typeAliasesSchema } from './names/type-aliases.js';
export { createTypeNames, type Names } from './names/type-names.js';
