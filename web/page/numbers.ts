// Counts and sizes as a language writes them.

const UNITS = ["kB", "MB", "GB", "TB"];

export interface Numbers {
  number(value: number): string;
  counted(count: number, one: string, many: string): string;
  size(bytes: number): string;
  percent(share: number): string;
}

export function numbersIn(language: string): Numbers {
  const whole = new Intl.NumberFormat(language);
  const tenths = new Intl.NumberFormat(language, { minimumFractionDigits: 1, maximumFractionDigits: 1 });
  return {
    number: whole.format,
    counted: (count, one, many) => `${whole.format(count)} ${count === 1 ? one : many}`,
    size(bytes) {
      const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), UNITS.length);
      return power === 0 ? `${bytes} B` : `${tenths.format(bytes / 1000 ** power)} ${UNITS[power - 1]}`;
    },
    percent: (share) => `${tenths.format(share * 100)}%`,
  };
}
