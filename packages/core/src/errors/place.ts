/** Where something was declared: a file and line, or a class and method. */
export interface Place {
  readonly source: string;
  readonly line?: number;
}

export function formatPlace(place: Place): string {
  return place.line === undefined ? place.source : `${place.source}:${place.line}`;
}
