import 'reflect-metadata';
import { assertLegacyDecorators } from '@typebatis/core';
import type { MapperSource } from 'typebatis';

const SOURCES = Symbol('typebatis mapper scan');

/**
 * Marks a configuration class for `bindMappers`, and says where its mappers are: folders, globs, imported modules
 * or classes. The container builds the class, and its fields are the factory's options.
 */
export function MapperScan(...sources: readonly (MapperSource | readonly MapperSource[])[]): ClassDecorator {
  return (type, context?: unknown) => {
    assertLegacyDecorators('@MapperScan', context);
    Reflect.defineMetadata(SOURCES, sources.flat(), type);
  };
}

export function scanSourcesOf(type: object): readonly MapperSource[] | undefined {
  return Reflect.getMetadata(SOURCES, type);
}
