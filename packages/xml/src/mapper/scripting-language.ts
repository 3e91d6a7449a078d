import type { Place, Problems } from '@typebatis/core';

/** Refuses a scripting language other than the two that MyBatis has built in. */
export function checkLanguage(name: string | undefined, place: Place, problems: Problems): void {
  if (!name?.trim() || /^(xml|raw)$|(^|\.)(Mybatis)?(XML|Raw)LanguageDriver$/i.test(name.trim())) return;
  problems.add(
    `The scripting language ${name} is not supported. Use the XML elements, or @SelectProvider and its siblings.`,
    place,
  );
}
