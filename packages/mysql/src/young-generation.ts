// mysql2 makes an object for each value of a statement, and holds them all until it has encoded the last. If the first
// garbage collection that meets such objects falls into that moment, V8 takes them for long-lived, and makes all later
// ones in the old generation. That doubles the cost of bulk inserts for the life of the process.

/** With fewer, a collection hardly ever falls into their encoding. */
const MANY_VALUES = 1000;
/** More than mysql2 allocates for each value in preparing and encoding a statement. */
const BYTES_PER_VALUE = 1500;

let due = true;
/** Outside the function, or the compiler would leave out what is allocated only to be dropped. */
let garbage: unknown;

/** Before a process's first statement with many values, brings forward a collection that is about to happen anyway. */
export function collectAheadOf(valueCount: number): void {
  if (valueCount < MANY_VALUES || !due) return;
  due = false;
  let room = youngRoom();
  if (room > valueCount * BYTES_PER_VALUE) return;
  // Only V8 can start a collection, so fill the young generation until one has made room.
  for (let before = Number.POSITIVE_INFINITY; room > 0 && room < before; room = youngRoom()) {
    before = room;
    for (let i = 0; i < 64; i++) garbage = new Array(1024).fill(garbage === undefined);
  }
}

/** 0 where the runtime does not tell. */
function youngRoom(): number {
  try {
    const spaces = process.getBuiltinModule('node:v8').getHeapSpaceStatistics();
    return spaces.find(({ space_name }) => space_name === 'new_space')?.space_available_size ?? 0;
  } catch {
    return 0;
  }
}
