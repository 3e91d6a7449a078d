import { formatPlace, type Place } from './place.js';
import { nameError, TypebatisError } from './typebatis-error.js';

/** One thing that is wrong at start-up. */
export interface Problem {
  readonly message: string;
  readonly place?: Place | undefined;
}

/** Everything that was found wrong at start-up, in one report. */
export class ConfigurationError extends TypebatisError {
  override readonly code: string = 'CONFIGURATION';
  declare readonly problems: readonly Problem[];

  constructor(problems: string | readonly Problem[], options?: ErrorOptions) {
    const list = typeof problems === 'string' ? [{ message: problems }] : problems;
    super(report(list), options);
    // Not enumerable: the message already lists them.
    Object.defineProperty(this, 'problems', { value: list });
  }
}
nameError(ConfigurationError, 'ConfigurationError');

export function formatProblem({ message, place }: Problem): string {
  return place ? `${message}\n  at ${formatPlace(place)}` : message;
}

function report(problems: readonly Problem[]): string {
  const texts = problems.map(formatProblem);
  if (texts.length === 1) return texts.join('');
  return `${texts.length} problems at start-up:\n${texts.map((text, i) => `\n${i + 1}. ${text}`).join('\n')}`;
}

/** Collects start-up problems, so that the user sees all of them at once. */
export class Problems {
  readonly #errors = new Map<string, Problem>();
  readonly #warnings = new Map<string, Problem>();

  add(message: string, place?: Place): void {
    this.#errors.set(formatProblem({ message, place }), { message, place });
  }

  warn(message: string, place?: Place): void {
    this.#warnings.set(formatProblem({ message, place }), { message, place });
  }

  /** Runs a step and records a ConfigurationError from it instead of stopping. */
  attempt<T>(place: Place | undefined, step: () => T): T | undefined {
    try {
      return step();
    } catch (error) {
      return this.record(error, place);
    }
  }

  /** Records a ConfigurationError; anything else is rethrown. */
  record(error: unknown, place?: Place): undefined {
    if (!(error instanceof ConfigurationError)) throw error;
    for (const problem of error.problems) this.add(problem.message, problem.place ?? place);
    return undefined;
  }

  get errors(): readonly Problem[] {
    return [...this.#errors.values()];
  }

  get warnings(): readonly Problem[] {
    return [...this.#warnings.values()];
  }

  throwIfAny(): void {
    if (this.#errors.size > 0) throw new ConfigurationError(this.errors);
  }
}
