import { useSearchParams } from 'wouter';

export type Values = Readonly<Record<string, string>>;

/** A screen's choices, kept in its address so that it can be shared, reloaded and gone back to. */
export function useSettings<Key extends string>(defaults: Record<Key, string>) {
  const [params, setParams] = useSearchParams();
  const settings = { ...defaults };
  for (const key in defaults) settings[key] = params.get(key) ?? defaults[key];

  function change(values: Values, options?: { replace: boolean }): void {
    const next = new URLSearchParams(params);
    for (const [key, value] of Object.entries(values)) {
      // Once a date is in the address, the latest one is not looked up, so the default is not known.
      if (value === defaults[key as Key] && !(key === 'asOf' && params.has(key))) next.delete(key);
      else next.set(key, value);
    }
    setParams(next, options);
  }
  return [settings, change] as const;
}

/** The choice that an address names, or else the first. */
export const oneOf = <Choice extends string>(choices: readonly Choice[], value: string): Choice =>
  choices.find((choice) => choice === value) ?? choices[0];

/** The values of the boxes that are ticked. */
export const listOf = (text: string): string[] => text.split(',').filter(Boolean);
